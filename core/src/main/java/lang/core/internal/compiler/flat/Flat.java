package lang.core.internal.compiler.flat;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import lang.core.internal.compiler.flat.FlatNode.Apply;
import lang.core.internal.compiler.flat.FlatNode.Branch;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.FlatNode.Region;
import lang.core.internal.compiler.flat.FlatNode.Sequence;
import lang.core.internal.compiler.flat.FlatNode.Store;
import lang.core.internal.compiler.flat.FlatNode.TryCatch;
import lang.core.internal.compiler.flat.Instruction.CallClosure;
import lang.core.internal.compiler.flat.Instruction.CallJava;
import lang.core.internal.compiler.flat.Instruction.CallRoutine;
import lang.core.internal.compiler.flat.Instruction.Compare;
import lang.core.internal.compiler.flat.Instruction.Constant;
import lang.core.internal.compiler.flat.Instruction.Convert;
import lang.core.internal.compiler.flat.Instruction.Primitive;
import lang.core.internal.compiler.flat.Instruction.Read;
import lang.core.internal.compiler.flat.Instruction.Write;
import lang.core.internal.runtime.Intrinsics;
import lang.core.internal.runtime.Site;
import lang.core.ir.Operation;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/** Shorthands for building nodes. */
public final class Flat {
  public static final FlatNode SKIP = new Sequence(List.of(), JvmType.VOID);
  public static final FlatNode UNREACHABLE = zero(JvmType.NEVER);

  private static final Operation NEW_ARRAY = Operation.of(Intrinsics.class, "newArray");
  private static final Operation STORE = Operation.of(Intrinsics.class, "store");
  private static final Operation LOAD = Operation.of(Intrinsics.class, "load");

  private Flat() {}

  public static FlatNode constant(int value) {
    return apply(new Constant(value), JvmType.INT);
  }

  public static FlatNode constant(Object value) {
    JvmType type =
        value instanceof Long
            ? JvmType.LONG
            : value instanceof Double
                ? JvmType.DOUBLE
                : value instanceof Boolean ? JvmType.BOOL : JvmType.REF;
    return apply(new Constant(value), type);
  }

  public static FlatNode zero(JvmType type) {
    return apply(new Constant(null), type);
  }

  public static FlatNode apply(Instruction instruction, JvmType type, FlatNode... operands) {
    return new Apply(instruction, List.of(operands), type);
  }

  public static FlatNode sequence(FlatNode... steps) {
    return sequence(List.of(steps));
  }

  public static FlatNode sequence(List<FlatNode> steps) {
    return steps.size() == 1
        ? steps.get(0)
        : new Sequence(steps, steps.isEmpty() ? JvmType.VOID : steps.get(steps.size() - 1).type());
  }

  public static FlatNode convert(FlatNode node, JvmType type) {
    if (node.type() == type || node.type() == JvmType.NEVER) {
      return node;
    }
    if (type == JvmType.INT && valueOf(node) instanceof Long number) {
      return constant(number.intValue());
    }
    if (type == JvmType.LONG && valueOf(node) instanceof Integer number) {
      return constant((Object) number.longValue());
    }
    if (type == JvmType.INT && widened(node) != null) {
      return node.children().get(0);
    }
    if (type.isPrimitive()
        && node.instruction() instanceof Convert
        && node.type() == JvmType.REF
        && node.children().get(0).type() == type) {
      return node.children().get(0);
    }
    if (type == JvmType.REF && (valueOf(node) instanceof Double || valueOf(node) instanceof Long)) {
      // One box serves for every run of the code.
      return new Apply(requireNonNull(node.instruction()), List.of(), JvmType.REF);
    }
    return node.type() == JvmType.VOID
        ? convert(sequence(node, constant(Nil.NIL)), type)
        : apply(new Convert(), type, node);
  }

  /** A call of a helper that has one overload and never fails. */
  public static FlatNode call(Operation helper, FlatNode... operands) {
    return call(helper.general(), null, List.of(operands));
  }

  public static FlatNode call(Method method, @Nullable Site site, List<FlatNode> operands) {
    Class<?>[] types = method.getParameterTypes();
    List<FlatNode> fitted = new ArrayList<>(operands);
    for (int i = 0; i < types.length; i++) {
      if (types[i] == int.class) {
        fitted.set(i, convert(operands.get(i), JvmType.INT));
      }
    }
    Class<?> result = method.getReturnType();
    return convert(
        new Apply(new CallJava(method, site), fitted, JvmType.of(result)), JvmType.holding(result));
  }

  public static FlatNode array(List<FlatNode> items) {
    Local array = new Local(JvmType.REF);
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
    return apply(new Write(field), JvmType.VOID, objectAndValue);
  }

  /** Whether evaluating the node can be left out when its value is not needed. */
  public static boolean isPure(FlatNode node) {
    return node instanceof Load
        || (node instanceof Apply apply
            && node.type() != JvmType.NEVER
            && (apply.instruction() instanceof Constant
                || (apply.instruction() instanceof Read
                    && (apply.children().isEmpty() || apply.children().get(0) instanceof Load))));
  }

  /** Whether the node is a local or a constant, and so costs nothing to repeat. */
  public static boolean isTrivial(FlatNode node) {
    return node instanceof Load
        || (node.instruction() instanceof Constant && node.type() != JvmType.NEVER);
  }

  /** The node's value, if it is a constant. */
  public static @Nullable Object valueOf(FlatNode node) {
    return node instanceof Apply apply && apply.instruction() instanceof Constant constant
        ? constant.value()
        : null;
  }

  public static FlatNode compare(Relation relation, FlatNode left, FlatNode right) {
    return apply(new Compare(relation), JvmType.BOOL, left, right);
  }

  /** Whether both conditions hold. The second is evaluated only if the first does. */
  public static FlatNode and(FlatNode first, FlatNode second) {
    if (valueOf(first) instanceof Boolean known) {
      return known ? second : first;
    }
    return new Branch(first, second, constant(false), JvmType.BOOL);
  }

  /** The 32-bit integer that the node makes a long of, if that is all that it does. */
  public static @Nullable FlatNode widened(FlatNode node) {
    return node.type() == JvmType.LONG
            && node.instruction() instanceof Convert
            && node.children().get(0).type() == JvmType.INT
        ? node.children().get(0)
        : null;
  }

  /** About how many bytes of bytecode the node takes. */
  public static int size(FlatNode node) {
    int size = ownSize(node);
    for (FlatNode child : node.children()) {
      size += size(child);
    }
    return size;
  }

  /** The same, without its children. It errs on the high side. */
  public static int ownSize(FlatNode node) {
    Instruction instruction = node.instruction();
    if (instruction instanceof Constant) {
      return 3;
    }
    if (instruction instanceof Primitive plain) {
      return plain.takes().get(0).isPrimitive() ? 1 : 4;
    }
    if (instruction instanceof Convert) {
      return node.type().isPrimitive() && node.children().get(0).type().isPrimitive() ? 1 : 6;
    }
    if (node instanceof FlatNode.Switch choice) {
      return 16 + 11 * choice.labels().size();
    }
    if (instruction == null) {
      return node instanceof Sequence || node instanceof Region
          ? 1
          : node instanceof Branch || node instanceof TryCatch ? 8 : 3;
    }
    int size = 4;
    for (FlatNode operand : node.children()) {
      size += operand.type() == JvmType.REF ? 3 : 0;
    }
    return size;
  }

  /** The first place in the node that makes a call, preferring one in a source. */
  public static @Nullable Site firstSite(FlatNode node) {
    Instruction instruction = node.instruction();
    Site site =
        instruction instanceof CallJava call
            ? call.site()
            : instruction instanceof CallRoutine call
                ? call.site()
                : instruction instanceof CallClosure call ? call.site() : null;
    for (int i = 0; (site == null || !site.isInSource()) && i < node.children().size(); i++) {
      site = firstSite(node.children().get(i));
    }
    return site;
  }

  /** The local that the node loads or stores. */
  public static @Nullable Local localOf(FlatNode node) {
    return node instanceof Load load
        ? load.local()
        : node instanceof Store store
            ? store.local()
            : node instanceof TryCatch guard ? guard.caught() : null;
  }

  /** {@code result}, after the effects of {@code first}. */
  public static FlatNode after(FlatNode first, FlatNode result) {
    return isPure(first) ? result : sequence(first, result);
  }

  /** Whether the node or any inside it is as wanted. */
  public static boolean holds(FlatNode node, Predicate<FlatNode> wanted) {
    boolean found = wanted.test(node);
    List<FlatNode> children = node.children();
    for (int i = 0; !found && i < children.size(); i++) {
      found = holds(children.get(i), wanted);
    }
    return found;
  }

  /** Adds the evaluation of {@code value} to {@code steps}, and yields a node that reads it. */
  public static FlatNode kept(FlatNode value, List<FlatNode> steps) {
    if (value.type() == JvmType.VOID || value.type() == JvmType.NEVER) {
      steps.add(value);
      return value.type() == JvmType.VOID ? SKIP : UNREACHABLE;
    }
    if (value.instruction() instanceof Constant) {
      return value;
    }
    Local local = new Local(value.type());
    steps.add(new Store(local, value));
    return new Load(local);
  }
}
