package lang.core.internal.compiler.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Branch;
import lang.core.internal.compiler.flat.HiddenClass;
import lang.core.internal.compiler.flat.HiddenClass.Slot;
import lang.core.internal.compiler.flat.Instruction;
import lang.core.internal.compiler.flat.Instruction.WriteSlot;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.runtime.Intrinsics;
import lang.core.ir.Expr;
import lang.core.ir.Operation;
import lang.core.value.Nil;

/**
 * Translates the making and the use of objects that have hidden classes. Where inference knows an
 * object's class, an access is a plain one. Elsewhere it is guarded by a test for each class of the
 * program that has the key:
 *
 * <pre>
 * get slot["x"](v, general)    becomes    v instanceof Point ? v.x : v instanceof Box ? v.x : general
 * </pre>
 */
final class SlotTranslator {
  private static final Operation COPY = Operation.of(Intrinsics.class, "copy");

  /** One way to do an access: {@code result}, if {@code guard} holds. */
  private record Case(FlatNode guard, Inferred result) {}

  private final Specializer specializer;

  SlotTranslator(Specializer specializer) {
    this.specializer = specializer;
  }

  Inferred construct(Expr.Construct construct, List<Inferred> operands) {
    HiddenClasses.Plan plan = specializer.hiddenClasses.planOf(construct);
    List<FlatNode> steps = new ArrayList<>();
    // The values come first, so that HotSpot sees an allocation that is filled at once.
    List<Inferred> values = Inferred.kept(operands, steps);
    FlatNode object =
        Flat.kept(Flat.apply(new Instruction.Allocate(plan.type.layout), JvmType.REF), steps);
    int doubleSlots = 0;
    for (Slot slot : plan.type.slots) {
      if (plan.type.isMutable) {
        steps.add(
            Flat.apply(new WriteSlot(slot, false), JvmType.VOID, object, Flat.constant(Nil.NONE)));
      } else {
        steps.add(write(slot, object, values.get(slot.index)));
        doubleSlots = withDoubleBit(doubleSlots, slot, values.get(slot.index));
      }
    }
    steps.add(object);
    return new Inferred(Flat.sequence(steps), plan.kind(doubleSlots));
  }

  /**
   * {@code operands} are the parts of a slot's access but the last, which {@code otherwise}
   * translates if it is needed.
   */
  Inferred access(Expr expr, List<Inferred> operands, Supplier<Inferred> otherwise) {
    List<FlatNode> steps = new ArrayList<>();
    List<Inferred> kept = Inferred.kept(operands, steps);
    Inferred object = kept.get(0);
    List<Inferred> values = kept.subList(1, kept.size());
    List<Case> cases = new ArrayList<>();
    if (expr instanceof Expr.GetSlot get) {
      for (HiddenClass type : candidates(object, List.of(get.key()))) {
        cases.add(get(object, type, get.key()));
      }
    } else if (expr instanceof Expr.SetSlot set) {
      for (HiddenClass type : candidates(object, List.of(set.key()))) {
        cases.add(
            new Case(
                type.isMutable ? is(object, type) : Flat.constant(false),
                Inferred.of(write(type.slotOf(set.key()), object.node(), values.get(0)))));
      }
    } else {
      List<Object> keys = ((Expr.CopyWith) expr).keys();
      for (HiddenClass type : candidates(object, keys)) {
        cases.add(copy(object, type, keys, values));
      }
    }
    Inferred result = firstOf(cases, otherwise);
    steps.add(result.node());
    return new Inferred(Flat.sequence(steps), result.kind());
  }

  private static Case get(Inferred object, HiddenClass type, Object key) {
    Slot slot = type.slotOf(key);
    JvmType held = object.kind().holdsDouble(slot) ? JvmType.DOUBLE : JvmType.REF;
    return new Case(
        type.isMutable
            ? Flat.and(is(object, type), slotIsNot(object, slot, Nil.NONE))
            : is(object, type),
        Inferred.of(Flat.apply(new Instruction.ReadSlot(slot), held, object.node())));
  }

  private Case copy(Inferred object, HiddenClass type, List<Object> keys, List<Inferred> values) {
    FlatNode guard = type.isMutable ? Flat.constant(false) : is(object, type);
    List<FlatNode> steps = new ArrayList<>();
    FlatNode copy = Flat.kept(Flat.call(COPY, object.node()), steps);
    int doubleSlots = object.kind().doubleSlots;
    for (int i = 0; i < keys.size(); i++) {
      Slot slot = type.slotOf(keys.get(i));
      guard =
          object.kind().holdsDouble(slot)
              ? guard
              : Flat.and(guard, slotIsNot(object, slot, Nil.NIL));
      steps.add(write(slot, copy, values.get(i)));
      doubleSlots = withDoubleBit(doubleSlots, slot, values.get(i));
    }
    steps.add(copy);
    HiddenClasses.Plan plan = object.kind().hiddenClass;
    return new Case(
        guard,
        new Inferred(Flat.sequence(steps), plan == null ? ValueKind.ANY : plan.kind(doubleSlots)));
  }

  private Inferred firstOf(List<Case> cases, Supplier<Inferred> otherwise) {
    if (cases.isEmpty()) {
      return otherwise.get();
    }
    Case first = cases.get(0);
    List<Case> rest = cases.subList(1, cases.size());
    if (Flat.valueOf(first.guard()) instanceof Boolean holds) {
      return holds ? first.result() : firstOf(rest, otherwise);
    }
    return specializer.branch(first.guard(), first.result(), firstOf(rest, otherwise));
  }

  /** The classes to try. With too many, a place is left to its general code. */
  private List<HiddenClass> candidates(Inferred object, List<Object> keys) {
    HiddenClasses.Plan plan = object.kind().hiddenClass;
    if (plan != null && plan.type.keys.containsAll(keys)) {
      return List.of(plan.type);
    }
    List<HiddenClass> classes =
        object.javaClass() == Object.class ? specializer.hiddenClasses.having(keys) : List.of();
    return classes.size() <= specializer.budget.classTests() ? classes : List.of();
  }

  private static FlatNode is(Inferred object, HiddenClass type) {
    return object.kind().hiddenClass != null
        ? Flat.constant(true)
        : Flat.apply(new Instruction.HasLayout(type.layout), JvmType.BOOL, object.node());
  }

  private static FlatNode slotIsNot(Inferred object, Slot slot, Nil constant) {
    return new Branch(
        Flat.apply(new Instruction.SlotHolds(slot, constant), JvmType.BOOL, object.node()),
        Flat.constant(false),
        Flat.constant(true),
        JvmType.BOOL);
  }

  /** Java code can read any slot, so a closure that is stored there may be called from anywhere. */
  private FlatNode write(Slot slot, FlatNode object, Inferred value) {
    boolean isNumber = value.kind() == ValueKind.DOUBLE;
    return Flat.apply(
        new WriteSlot(slot, !isNumber && value.javaClass() != Object.class),
        JvmType.VOID,
        object,
        isNumber ? value.node() : specializer.convert(value, ValueKind.ANY));
  }

  /** The bits of the slots that hold numbers, once this one holds the value. */
  private static int withDoubleBit(int doubleSlots, Slot slot, Inferred value) {
    return value.kind() == ValueKind.DOUBLE
        ? doubleSlots | 1 << slot.index
        : doubleSlots & ~(1 << slot.index);
  }
}
