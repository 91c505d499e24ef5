package lang.core.internal.compiler.flat;

import java.util.ArrayList;
import java.util.List;
import lang.core.runtime.Slotted;
import org.jspecify.annotations.Nullable;

/**
 * The class of the objects that have one list of keys; see {@link Slotted}. If another hidden class
 * has the first few of those keys, this one extends it. A test for that one then serves for both.
 */
public final class HiddenClass {
  /**
   * The place of one key's value. Inference only reads and writes it. Which fields it has is chosen
   * afterwards, from what the program stores in it. If it has both, a null reference means that the
   * value is the number.
   */
  public static final class Slot {
    public final HiddenClass owner;
    public final int index;
    public ClassLayout.@Nullable Field number;
    public ClassLayout.@Nullable Field reference;

    private Slot(HiddenClass owner, int index) {
      this.owner = owner;
      this.index = index;
    }
  }

  public final List<Object> keys;
  public final boolean isMutable;
  public final @Nullable HiddenClass parent;
  public final ClassLayout layout;

  /** The slot of each key, those of the parent included. */
  public final List<Slot> slots = new ArrayList<>();

  public HiddenClass(
      Class<?> base, List<Object> keys, boolean isMutable, @Nullable HiddenClass parent) {
    this.keys = List.copyOf(keys);
    this.isMutable = isMutable;
    this.parent = parent;
    this.layout = new ClassLayout(base.getSimpleName(), base, false);
    layout.hiddenClass = this;
    if (parent != null) {
      layout.parent = parent.layout;
      slots.addAll(parent.slots);
    }
    while (slots.size() < keys.size()) {
      slots.add(new Slot(this, slots.size()));
    }
  }

  /** The slot of one of the class's keys. */
  public Slot slotOf(Object key) {
    return slots.get(keys.indexOf(key));
  }
}
