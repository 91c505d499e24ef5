package lang.core.internal.compiler.passes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.internal.compiler.flat.ClassLayout;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Branch;
import lang.core.internal.compiler.flat.HiddenClass;
import lang.core.internal.compiler.flat.HiddenClass.Slot;
import lang.core.internal.compiler.flat.Instruction;
import lang.core.internal.compiler.flat.Instruction.Allocate;
import lang.core.internal.compiler.flat.Instruction.WriteSlot;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Origins;
import lang.core.internal.compiler.flat.Relation;
import lang.core.internal.compiler.flat.Routine;
import lang.core.runtime.Slotted;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * Gives each slot of a hidden class its fields, and turns accesses of slots into accesses of those.
 * A slot that only gets numbers is a {@code double}, and one that gets none is a reference. A slot
 * that may get either has both, so that a number needs no box, yet the objects of one list of keys
 * have one class.
 *
 * <pre>
 * read slot(p)        becomes    p.reference == null ? box(p.number) : p.reference
 * write slot(p, v)    becomes    v is a number ? (p.number = v, p.reference = null) : p.reference = v
 * </pre>
 */
public final class SlotStorage {
  /** What a write is known to store. */
  private enum Stored {
    NUMBER,
    NO_NUMBER,
    UNKNOWN
  }

  private final Set<HiddenClass> classes = new LinkedHashSet<>();
  private final Map<Slot, Set<Stored>> writes = new HashMap<>();

  private final Origins origins;

  private SlotStorage(Origins origins) {
    this.origins = origins;
  }

  /**
   * Yields the routines, followed by the methods of {@link Slotted} for each hidden class that they
   * use.
   */
  public static List<Routine> assign(List<Routine> routines, Origins origins) {
    SlotStorage storage = new SlotStorage(origins);
    for (Routine routine : routines) {
      storage.survey(routine.body);
    }
    if (storage.classes.isEmpty()) {
      return routines;
    }
    List<Routine> all = new ArrayList<>(routines);
    for (HiddenClass type : storage.classes) {
      for (Slot slot : type.slots) {
        if (slot.owner == type) {
          storage.addFields(slot);
        }
      }
      type.layout.methods.addAll(SlotMethods.of(type));
      all.addAll(type.layout.methods);
    }
    for (Routine routine : all) {
      routine.body = origins.derived(routine.body, storage.rewrite(routine.body));
    }
    return all;
  }

  private void survey(FlatNode node) {
    Instruction instruction = node.instruction();
    if (instruction instanceof Allocate allocate) {
      note(allocate.layout().hiddenClass);
    } else if (instruction instanceof Instruction.HasLayout test) {
      note(test.layout().hiddenClass);
    } else if (instruction instanceof WriteSlot write) {
      writes
          .computeIfAbsent(write.slot(), first -> new HashSet<>())
          .add(
              node.children().get(1).type() == JvmType.DOUBLE
                  ? Stored.NUMBER
                  : write.isNoNumber() ? Stored.NO_NUMBER : Stored.UNKNOWN);
    }
    for (FlatNode child : node.children()) {
      survey(child);
    }
  }

  /** A class comes after the one that it extends, whose slots it needs. */
  private void note(@Nullable HiddenClass type) {
    if (type != null) {
      note(type.parent);
      classes.add(type);
    }
  }

  /**
   * A mutable object often gets all its values from the parameters of methods, of which nothing is
   * known. So its slots have room for a number unless the program is seen to store other values and
   * no numbers.
   */
  private void addFields(Slot slot) {
    Set<Stored> stored = writes.getOrDefault(slot, Set.of());
    if (stored.contains(Stored.NUMBER)
        || (slot.owner.isMutable && !stored.contains(Stored.NO_NUMBER))) {
      slot.number = slot.owner.layout.add("number" + slot.index, JvmType.DOUBLE);
    }
    if (slot.owner.isMutable || !stored.equals(Set.of(Stored.NUMBER))) {
      slot.reference = slot.owner.layout.add("reference" + slot.index, JvmType.REF);
    }
  }

  /**
   * The operands of these instructions are locals or constants, perhaps boxed, so they can be
   * repeated.
   */
  private FlatNode rewrite(FlatNode original) {
    FlatNode node = origins.map(original, this::rewrite);
    List<FlatNode> operands = node.children();
    if (node.instruction() instanceof Instruction.ReadSlot read) {
      return read(read.slot(), operands.get(0), node.type());
    }
    if (node.instruction() instanceof WriteSlot write) {
      return write(write, operands.get(0), operands.get(1));
    }
    if (node.instruction() instanceof Instruction.SlotHolds test) {
      ClassLayout.Field reference = test.slot().reference;
      return reference == null
          ? Flat.constant(false)
          : Flat.compare(
              Relation.EQUALS,
              Flat.read(reference, operands.get(0)),
              Flat.constant(test.constant()));
    }
    return node;
  }

  private static FlatNode read(Slot slot, FlatNode object, JvmType type) {
    if (slot.number == null) {
      return Flat.convert(Flat.read(requireNonNull(slot.reference), object), type);
    }
    FlatNode number = Flat.convert(Flat.read(slot.number, object), type);
    if (slot.reference == null || type == JvmType.DOUBLE) {
      return number;
    }
    FlatNode reference = Flat.read(slot.reference, object);
    return new Branch(
        Flat.compare(Relation.EQUALS, reference, Flat.zero(JvmType.REF)),
        number,
        reference,
        JvmType.REF);
  }

  private static FlatNode write(WriteSlot write, FlatNode object, FlatNode value) {
    Slot slot = write.slot();
    if (slot.number == null) {
      return Flat.write(requireNonNull(slot.reference), object, value);
    }
    FlatNode asNumber = Flat.write(slot.number, object, Flat.convert(value, JvmType.DOUBLE));
    if (slot.reference == null) {
      return asNumber;
    }
    asNumber = Flat.sequence(asNumber, Flat.write(slot.reference, object, Flat.zero(JvmType.REF)));
    FlatNode asReference = Flat.write(slot.reference, object, value);
    if (value.type() == JvmType.DOUBLE) {
      return asNumber;
    }
    return write.isNoNumber() || Flat.valueOf(value) == Nil.NONE
        ? asReference
        : new Branch(isNumber(value), asNumber, asReference, JvmType.VOID);
  }

  static FlatNode isNumber(FlatNode value) {
    return Flat.apply(new Instruction.InstanceOf(Double.class), JvmType.BOOL, value);
  }
}
