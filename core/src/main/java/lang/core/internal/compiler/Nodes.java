package lang.core.internal.compiler;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import lang.core.internal.compiler.Instruction.CallJava;
import lang.core.internal.compiler.Instruction.Constant;
import lang.core.internal.compiler.Instruction.Convert;
import lang.core.internal.compiler.Instruction.Read;
import lang.core.internal.compiler.Instruction.Write;
import lang.core.internal.compiler.Node.Apply;
import lang.core.internal.compiler.Node.Load;
import lang.core.internal.compiler.Node.Local;
import lang.core.internal.compiler.Node.Sequence;
import lang.core.internal.compiler.Node.Store;
import lang.core.internal.runtime.Intrinsics;
import lang.core.internal.runtime.Site;
import lang.core.ir.Operation;
import lang.core.ir.Type;
import lang.core.runtime.RunError;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/** Shorthands for building nodes. */
final class Nodes {
  static final Node SKIP = new Sequence(List.of(), Type.VOID);
  static final Node UNREACHABLE = zero(Type.NEVER);

  private static final Operation NEW_ARRAY = Operation.of(Intrinsics.class, "newArray");
  private static final Operation STORE = Operation.of(Intrinsics.class, "store");
  private static final Operation LOAD = Operation.of(Intrinsics.class, "load");

  private Nodes() {}

  static Node constant(Object value) {
    Type type =
        value instanceof Long
            ? Type.LONG
            : value instanceof Double
                ? Type.DOUBLE
                : value instanceof Boolean ? Type.BOOL : Type.REF;
    return apply(new Constant(value), type);
  }

  static Node zero(Type type) {
    return apply(new Constant(null), type);
  }

  static Node apply(Instruction instruction, Type type, Node... operands) {
    return new Apply(instruction, List.of(operands), type);
  }

  static Node sequence(Node... steps) {
    return sequence(List.of(steps));
  }

  static Node sequence(List<Node> steps) {
    return steps.size() == 1
        ? steps.get(0)
        : new Sequence(steps, steps.isEmpty() ? Type.VOID : steps.get(steps.size() - 1).type());
  }

  static Node convert(Node node, Type type) {
    if (node.type() == type || node.type() == Type.NEVER) {
      return node;
    }
    return node.type() == Type.VOID
        ? convert(sequence(node, constant(Nil.NIL)), type)
        : apply(new Convert(), type, node);
  }

  /** A call of a helper that has one overload and never fails. */
  static Node call(Operation helper, Node... operands) {
    return call(helper.general(), null, List.of(operands));
  }

  static Node call(Method method, @Nullable Site site, List<Node> operands) {
    return new Apply(new CallJava(method, site), operands, typeOf(method.getReturnType()));
  }

  static Node array(List<Node> items) {
    Local array = new Local(Type.REF);
    List<Node> steps = new ArrayList<>();
    steps.add(new Store(array, call(NEW_ARRAY, constant((long) items.size()))));
    for (int i = 0; i < items.size(); i++) {
      steps.add(call(STORE, new Load(array), constant((long) i), items.get(i)));
    }
    steps.add(new Load(array));
    return sequence(steps);
  }

  static Node item(Node array, int index) {
    return call(LOAD, array, constant((long) index));
  }

  static Node read(ClassLayout.Field field, Node... object) {
    return apply(new Read(field), field.type, object);
  }

  static Node write(ClassLayout.Field field, Node... objectAndValue) {
    return apply(new Write(field), Type.VOID, objectAndValue);
  }

  /** Whether evaluating the node can be left out when its value is not needed. */
  static boolean isPure(Node node) {
    return node instanceof Load
        || (node instanceof Apply apply
            && node.type() != Type.NEVER
            && (apply.instruction() instanceof Constant
                || (apply.instruction() instanceof Read
                    && (apply.children().isEmpty() || apply.children().get(0) instanceof Load))));
  }

  /** The node's value, if it is a constant. */
  static @Nullable Object valueOf(Node node) {
    return node instanceof Apply apply && apply.instruction() instanceof Constant constant
        ? constant.value()
        : null;
  }

  /** The condition without any branch around it that only yields its truth. */
  static Node plainCondition(Node node) {
    return node instanceof Node.Branch branch
            && valueOf(branch.then()) instanceof Boolean first
            && first
            && valueOf(branch.otherwise()) instanceof Boolean second
            && !second
        ? plainCondition(branch.condition())
        : node;
  }

  /** The local that the node loads or stores. */
  static @Nullable Local localOf(Node node) {
    return node instanceof Load load
        ? load.local()
        : node instanceof Store store ? store.local() : null;
  }

  /** {@code result}, after the effects of {@code first}. */
  static Node after(Node first, Node result) {
    return isPure(first) ? result : sequence(first, result);
  }

  static Type typeOf(Class<?> type) {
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
