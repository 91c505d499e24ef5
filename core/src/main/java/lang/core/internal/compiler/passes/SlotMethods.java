package lang.core.internal.compiler.passes;

import java.util.ArrayList;
import java.util.List;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Branch;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.HiddenClass;
import lang.core.internal.compiler.flat.HiddenClass.Slot;
import lang.core.internal.compiler.flat.Instruction;
import lang.core.internal.compiler.flat.Instruction.WriteSlot;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Relation;
import lang.core.internal.compiler.flat.Routine;
import lang.core.runtime.Slotted;

/** The methods by which a hidden class implements {@link Slotted}. */
final class SlotMethods {
  private final HiddenClass type;
  private final Local self = new Local(JvmType.REF);
  private final Local index = new Local(JvmType.INT);
  private final Local value = new Local(JvmType.REF);

  private SlotMethods(HiddenClass type) {
    this.type = type;
  }

  /** The class's slots must have their fields by now. */
  static List<Routine> of(HiddenClass type) {
    return new SlotMethods(type).all();
  }

  private List<Routine> all() {
    List<FlatNode> reads = new ArrayList<>();
    List<FlatNode> writes = new ArrayList<>();
    for (Slot slot : type.slots) {
      reads.add(Flat.apply(new Instruction.ReadSlot(slot), JvmType.REF, new Load(self)));
      FlatNode write =
          Flat.sequence(
              Flat.apply(new WriteSlot(slot, false), JvmType.VOID, new Load(self), new Load(value)),
              Flat.constant(true));
      writes.add(
          slot.reference != null ? write : Flat.and(SlotStorage.isNumber(new Load(value)), write));
    }
    return List.of(
        method("slotKeys", Flat.constant(type.keys), JvmType.REF, self),
        method("slot", byIndex(reads, 0, reads.size()), JvmType.REF, self, index),
        method("setSlot", byIndex(writes, 0, writes.size()), JvmType.BOOL, self, index, value));
  }

  /** A binary search for the case of the index. */
  private FlatNode byIndex(List<FlatNode> cases, int from, int to) {
    if (to - from <= 1) {
      return cases.isEmpty() ? Flat.UNREACHABLE : cases.get(from);
    }
    int middle = (from + to) / 2;
    return new Branch(
        Flat.compare(Relation.BELOW, new Load(index), Flat.constant(middle)),
        byIndex(cases, from, middle),
        byIndex(cases, middle, to),
        cases.get(0).type());
  }

  private Routine method(String name, FlatNode body, JvmType result, Local... parameters) {
    Routine routine = new Routine(name, new Routine.InstanceMethod(type.layout, name));
    routine.parameters.addAll(List.of(parameters));
    routine.result = result;
    routine.body = body;
    return routine;
  }
}
