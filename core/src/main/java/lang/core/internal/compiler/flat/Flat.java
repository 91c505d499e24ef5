package lang.core.internal.compiler.flat;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import lang.core.internal.compiler.flat.FlatNode.Apply;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.FlatNode.Sequence;
import lang.core.internal.compiler.flat.FlatNode.Store;
import lang.core.internal.compiler.flat.Instruction.CallJava;
import lang.core.internal.compiler.flat.Instruction.Constant;
import lang.core.internal.compiler.flat.Instruction.Convert;
import lang.core.internal.compiler.flat.Instruction.Read;
import lang.core.internal.compiler.flat.Instruction.Write;
import lang.core.internal.runtime.Intrinsics;
import lang.core.ir.Operation;
import lang.core.ir.Type;
import lang.core.runtime.RunError;
import lang.core.runtime.Site;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/** Shorthands for building nodes. */
public final class Flat {
  public static final FlatNode SKIP = new Sequence(List.of(), Type.VOID);
  public static final FlatNode UNREACHABLE = zero(Type.NEVER);

  private static final Operation NEW_ARRAY = Operation.of(Intrinsics.class, "newArray");
  private static final Operation STORE = Operation.of(Intrinsics.class, "store");
  private static final Operation LOAD = Operation.of(Intrinsics.class, "load");

  private Flat() {}

  public static FlatNode constant(Object value) {
    Type type =
        value instanceof Long
            ? Type.LONG
            : value instanceof Double
                ? Type.DOUBLE
                : value instanceof Boolean ? Type.BOOL : Type.REF;
    return apply(new Constant(value), type);
  }

  public static FlatNode zero(Type type) {
    return apply(new Constant(null), type);
  }

  public static FlatNode apply(Instruction instruction, Type type, FlatNode... operands) {
    return new Apply(instruction, List.of(operands), type);
  }

  public static FlatNode sequence(FlatNode... steps) {
    return sequence(List.of(steps));
  }

  public static FlatNode sequence(List<FlatNode> steps) {
    return steps.size() == 1
        ? steps.get(0)
        : new Sequence(steps, steps.isEmpty() ? Type.VOID : steps.get(steps.size() - 1).type());
  }

  public static FlatNode convert(FlatNode node, Type type) {
    if (node.type() == type || node.type() == Type.NEVER) {
      return node;
    }
    return node.type() == Type.VOID
        ? convert(sequence(node, constant(Nil.NIL)), type)
        : apply(new Convert(), type, node);
  }

  /** A call of a helper that has one overload and never fails. */
  public static FlatNode call(Operation helper, FlatNode... operands) {
    return call(helper.general(), null, List.of(operands));
  }

  public static FlatNode call(Method method, @Nullable Site site, List<FlatNode> operands) {
    return new Apply(new CallJava(method, site), operands, typeOf(method.getReturnType()));
  }

  public static FlatNode array(List<FlatNode> items) {
    Local array = new Local(Type.REF);
    List<FlatNode> steps = new ArrayList<>();
    steps.add(new Store(array, call(NEW_ARRAY, constant((long) items.size()))));
    for (int i = 0; i < items.size(); i++) {
      steps.add(call(STORE, new Load(array), constant((long) i), items.get(i)));
    }
    steps.add(new Load(array));
    return sequence(steps);
  }

  public static FlatNode item(FlatNode array, int index) {
    return call(LOAD, array, constant((long) index));
  }

  public static FlatNode read(ClassLayout.Field field, FlatNode... object) {
    return apply(new Read(field), field.type, object);
  }

  public static FlatNode write(ClassLayout.Field field, FlatNode... objectAndValue) {
    return apply(new Write(field), Type.VOID, objectAndValue);
  }

  /** Whether evaluating the node can be left out when its value is not needed. */
  public static boolean isPure(FlatNode node) {
    return node instanceof Load
        || (node instanceof Apply apply
            && node.type() != Type.NEVER
            && (apply.instruction() instanceof Constant
                || (apply.instruction() instanceof Read
                    && (apply.children().isEmpty() || apply.children().get(0) instanceof Load))));
  }

  /** The node's value, if it is a constant. */
  public static @Nullable Object valueOf(FlatNode node) {
    return node instanceof Apply apply && apply.instruction() instanceof Constant constant
        ? constant.value()
        : null;
  }

  /** The condition without any branch around it that only yields its truth. */
  public static FlatNode plainCondition(FlatNode node) {
    return node instanceof FlatNode.Branch branch
            && valueOf(branch.then()) instanceof Boolean first
            && first
            && valueOf(branch.otherwise()) instanceof Boolean second
            && !second
        ? plainCondition(branch.condition())
        : node;
  }

  /** The local that the node loads or stores. */
  public static @Nullable Local localOf(FlatNode node) {
    return node instanceof Load load
        ? load.local()
        : node instanceof Store store ? store.local() : null;
  }

  /** {@code result}, after the effects of {@code first}. */
  public static FlatNode after(FlatNode first, FlatNode result) {
    return isPure(first) ? result : sequence(first, result);
  }

  public static Type typeOf(Class<?> type) {
    if (type == long.class || type == int.class) {
      return Type.LONG;
    }
    if (type == double.class) {
      return Type.DOUBLE;
    }
    if (type == boolean.class) {
      return Type.BOOL;
    }
    return type == void.class
        ? Type.VOID
        : RunError.class.isAssignableFrom(type) ? Type.NEVER : Type.REF;
  }
}
