package lang.core.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lang.core.internal.Internal;
import lang.core.runtime.Slotted;

/**
 * A hash that a program has made with constant keys, as an object of a hidden class. A slot that
 * holds nil stands for a key that the hash lacks, so <code>{left: nil}</code> and <code>
 * {left: tree}</code> share a class. At least one slot holds more than nil.
 *
 * <p>The keys' order is that of the slots, except that a key that is put into a nil slot must come
 * last. The first slot has no key of the program's: it lists those late keys, the latest first, or
 * holds nil.
 *
 * @hidden
 */
@Internal
public abstract non-sealed class SlottedHash extends Hash implements Slotted {
  /**
   * The key of the first slot. Programs' strings are {@link Text}, so this Java string equals none
   * of their keys.
   */
  static final Object LATE_KEYS = "late keys";

  protected SlottedHash() {}

  @Override
  public final SlottedHash copy() {
    try {
      return (SlottedHash) clone();
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }

  @Override
  public final int size() {
    int size = 0;
    for (int i = slotKeys().size() - 1; i > 0; i--) {
      size += slot(i) == Nil.NIL ? 0 : 1;
    }
    return size;
  }

  @Override
  public final Object get(Object key) {
    int index = indexOf(key);
    return index < 0 ? Nil.NIL : slot(index);
  }

  @Override
  public final List<Pair> pairs() {
    List<Object> keys = slotKeys();
    List<Object> late = Arrays.asList(lateKeys().toArray());
    List<Pair> pairs = new ArrayList<>(keys.size());
    for (int i = 1; i < keys.size(); i++) {
      if (slot(i) != Nil.NIL && !late.contains(keys.get(i))) {
        pairs.add(new Pair(keys.get(i), slot(i)));
      }
    }
    for (int i = late.size() - 1; i >= 0; i--) {
      pairs.add(new Pair(late.get(i), get(late.get(i))));
    }
    return pairs;
  }

  @Override
  final Hash put(Object key, Object value) {
    int index = indexOf(key);
    if (index >= 0) {
      SlottedHash copy = copy();
      if (copy.setSlot(index, value)) {
        if (slot(index) == Nil.NIL) {
          copy.setSlot(0, lateKeys().cons(key));
        }
        return copy;
      }
    }
    return SmallHash.of(pairs()).put(key, value);
  }

  @Override
  final Hash remove(Object key) {
    int index = indexOf(key);
    if (index < 0 || slot(index) == Nil.NIL) {
      return this;
    }
    SlottedHash copy = copy();
    if (size() == 1 || !copy.setSlot(index, Nil.NIL)) {
      return SmallHash.of(pairs()).remove(key);
    }
    Seq late = Seq.EMPTY;
    for (int i = lateKeys().size() - 1; i >= 0; i--) {
      late = lateKeys().get(i).equals(key) ? late : late.cons(lateKeys().get(i));
    }
    copy.setSlot(0, late);
    return copy;
  }

  private Seq lateKeys() {
    return slot(0) instanceof Seq late ? late : Seq.EMPTY;
  }

  private int indexOf(Object key) {
    if (!(key instanceof Seq list)) {
      return -1;
    }
    List<Object> keys = slotKeys();
    // Equal string literals are one object, so a field's name is found at once.
    for (int i = 1; i < keys.size(); i++) {
      if (keys.get(i) == key) {
        return i;
      }
    }
    for (int i = 1; i < keys.size(); i++) {
      if (list.equals(keys.get(i))) {
        return i;
      }
    }
    return -1;
  }
}
