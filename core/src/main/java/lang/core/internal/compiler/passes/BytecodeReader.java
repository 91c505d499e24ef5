package lang.core.internal.compiler.passes;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Apply;
import lang.core.internal.compiler.flat.FlatNode.Branch;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.FlatNode.Sequence;
import lang.core.internal.compiler.flat.Instruction.CallJava;
import lang.core.internal.compiler.flat.Instruction.Primitive;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Relation;
import lang.core.internal.runtime.ClassFiles;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Reads a static method into a flat tree, by following each path through its bytecode with trees in
 * place of values. Nothing on a path may have an effect, but for a last store in an array, so a
 * path can be given up at any point for a call of the whole method.
 */
final class BytecodeReader {

  private static final Set<String> MATHEMATICAL = Set.of("(D)D", "(DD)D", "(J)J", "(JJ)J");
  private static final Class<?>[] NUMBERS = {int.class, long.class, float.class, double.class};

  /**
   * A method that is being read, called from {@code caller} before its instruction {@code back}.
   */
  private record Activation(
      Map<Integer, FlatNode> slots, @Nullable Activation caller, @Nullable AbstractInsnNode back) {}

  private final Method method;
  private final FlatNode wholeCall;
  private final JvmType result;

  /** The instructions that may still be read, on all paths together. */
  private int budget;

  BytecodeReader(Method method, List<FlatNode> arguments, int budget) {
    this.budget = budget;
    this.method = method;
    this.result = JvmType.of(method.getReturnType());
    this.wholeCall = new Apply(new CallJava(method, null), arguments, result);
  }

  /** The tree, or null if it would be only the call. */
  @SuppressWarnings("ReferenceEquality") // There is one whole call.
  @Nullable FlatNode tree() {
    FlatNode tree =
        enter(
            method.getName(),
            Type.getMethodDescriptor(method),
            new ArrayList<>(wholeCall.children()),
            null,
            null);
    return tree == wholeCall || budget < 0 ? null : tree;
  }

  private FlatNode enter(
      String name,
      String descriptor,
      List<FlatNode> stack,
      @Nullable Activation caller,
      @Nullable AbstractInsnNode back) {
    MethodNode code = ClassFiles.method(method.getDeclaringClass(), name, descriptor);
    if (code == null
        || !code.tryCatchBlocks.isEmpty()
        || (code.access & (Opcodes.ACC_SYNCHRONIZED | Opcodes.ACC_NATIVE)) != 0) {
      return wholeCall;
    }
    Map<Integer, FlatNode> slots = new HashMap<>();
    int slot = 0;
    for (FlatNode argument : pop(stack, Type.getArgumentCount(descriptor))) {
      slots.put(slot, argument);
      slot += argument.type() == JvmType.LONG || argument.type() == JvmType.DOUBLE ? 2 : 1;
    }
    return follow(code.instructions.getFirst(), new Activation(slots, caller, back), stack);
  }

  /** The tree for the rest of a path. */
  private FlatNode follow(AbstractInsnNode start, Activation frame, List<FlatNode> stack) {
    for (AbstractInsnNode at = start; budget >= 0; at = at.getNext()) {
      int opcode = at.getOpcode();
      if (opcode < 0) {
        continue;
      }
      budget--;
      if (opcode >= Opcodes.LCMP && opcode <= Opcodes.DCMPG) {
        return at.getNext() instanceof JumpInsnNode jump
            ? branch(jump, opcode, frame, stack)
            : wholeCall;
      }
      if (at instanceof JumpInsnNode jump) {
        return opcode == Opcodes.GOTO
            ? follow(jump.label, frame, stack)
            : branch(jump, Opcodes.NOP, frame, stack);
      }
      if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
        return frame.caller() == null
            ? yielded(stack)
            : follow(requireNonNull(frame.back()), frame.caller(), stack);
      }
      if (at instanceof MethodInsnNode call
          && opcode == Opcodes.INVOKESTATIC
          && call.owner.equals(Type.getInternalName(method.getDeclaringClass()))) {
        return call.desc.endsWith(";")
            ? wholeCall
            : enter(call.name, call.desc, stack, frame, at.getNext());
      }
      if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
        return store(at, frame, stack);
      }
      if (!step(at, frame, stack)) {
        break;
      }
    }
    return wholeCall;
  }

  /** Carries out an instruction that has no effect, and tells whether it is one. */
  private boolean step(AbstractInsnNode at, Activation frame, List<FlatNode> stack) {
    int opcode = at.getOpcode();
    if (at instanceof VarInsnNode variable && opcode >= Opcodes.ISTORE) {
      frame.slots().put(variable.var, pop(stack, 1).get(0));
      return true;
    }
    FlatNode value =
        at instanceof VarInsnNode variable
            ? frame.slots().get(variable.var)
            : at instanceof MethodInsnNode call
                ? mathematics(call, stack)
                : opcode <= Opcodes.LDC ? constant(at) : computed(opcode, stack);
    return value != null && stack.add(value);
  }

  private static @Nullable FlatNode constant(AbstractInsnNode at) {
    int opcode = at.getOpcode();
    if (at instanceof LdcInsnNode loaded) {
      return loaded.cst instanceof Integer number
          ? Flat.constant(number.intValue())
          : loaded.cst instanceof Long || loaded.cst instanceof Double
              ? Flat.constant(loaded.cst)
              : null;
    }
    if (at instanceof IntInsnNode pushed) {
      return Flat.constant(pushed.operand);
    }
    return switch (opcode) {
      case Opcodes.LCONST_0, Opcodes.LCONST_1 -> Flat.constant((long) opcode - Opcodes.LCONST_0);
      case Opcodes.DCONST_0, Opcodes.DCONST_1 -> Flat.constant((double) opcode - Opcodes.DCONST_0);
      default ->
          opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.ICONST_5
              ? Flat.constant(opcode - Opcodes.ICONST_0)
              : null;
    };
  }

  private @Nullable FlatNode computed(int opcode, List<FlatNode> stack) {
    if (opcode >= Opcodes.IADD && opcode <= Opcodes.DNEG) {
      Class<?> type = NUMBERS[(opcode - Opcodes.IADD) % NUMBERS.length];
      return type == float.class
          ? null
          : primitive(
              opcode, type, stack, opcode < Opcodes.INEG ? List.of(type, type) : List.of(type));
    }
    if (opcode >= Opcodes.ISHL && opcode <= Opcodes.LXOR) {
      Class<?> type = NUMBERS[(opcode - Opcodes.ISHL) % 2];
      return primitive(
          opcode, type, stack, List.of(type, opcode < Opcodes.IAND ? int.class : type));
    }
    return switch (opcode) {
      case Opcodes.I2L ->
          Flat.convert(Flat.convert(pop(stack, 1).get(0), JvmType.INT), JvmType.LONG);
      case Opcodes.L2I -> Flat.convert(pop(stack, 1).get(0), JvmType.INT);
      case Opcodes.I2D -> primitive(opcode, double.class, stack, List.of(int.class));
      case Opcodes.L2D -> primitive(opcode, double.class, stack, List.of(long.class));
      case Opcodes.D2I -> primitive(opcode, int.class, stack, List.of(double.class));
      case Opcodes.D2L -> primitive(opcode, long.class, stack, List.of(double.class));
      case Opcodes.ARRAYLENGTH ->
          primitive(opcode, int.class, stack, List.of(arrayClass(stack, 1)));
      case Opcodes.LALOAD, Opcodes.DALOAD, Opcodes.AALOAD, Opcodes.BALOAD -> {
        Class<?> array = arrayClass(stack, 2);
        if (!isPlain(array)) {
          yield null;
        }
        yield primitive(opcode, array.componentType(), stack, List.of(array, int.class));
      }
      default -> null;
    };
  }

  /** The JDK's functions of numbers have no effects, and most become single instructions. */
  private static @Nullable FlatNode mathematics(MethodInsnNode call, List<FlatNode> stack) {
    if (!call.owner.equals("java/lang/Math")
        || !MATHEMATICAL.contains(call.desc)
        || call.name.endsWith("Exact")) {
      return null;
    }
    List<FlatNode> arguments = pop(stack, Type.getArgumentCount(call.desc));
    Class<?>[] types = new Class<?>[arguments.size()];
    for (int i = 0; i < types.length; i++) {
      types[i] = arguments.get(i).type() == JvmType.LONG ? long.class : double.class;
    }
    try {
      return Flat.call(Math.class.getMethod(call.name, types), null, arguments);
    } catch (NoSuchMethodException ofANewerJava) {
      return null;
    }
  }

  /** A store in an array can be written only if the method then yields nothing or a parameter. */
  private FlatNode store(AbstractInsnNode at, Activation frame, List<FlatNode> stack) {
    Class<?> array = arrayClass(stack, 3);
    if (!isPlain(array)) {
      return wholeCall;
    }
    FlatNode store =
        primitive(
            at.getOpcode(), void.class, stack, List.of(array, int.class, array.componentType()));
    FlatNode rest = follow(at.getNext(), frame, stack);
    return rest instanceof Load || (rest instanceof Sequence && rest.children().isEmpty())
        ? Flat.sequence(store, rest)
        : wholeCall;
  }

  @SuppressWarnings("ReferenceEquality") // There is one whole call.
  private FlatNode branch(
      JumpInsnNode jump, int comparison, Activation frame, List<FlatNode> stack) {
    int opcode = jump.getOpcode();
    if (opcode > Opcodes.IF_ICMPLE || comparison == Opcodes.FCMPL || comparison == Opcodes.FCMPG) {
      return wholeCall;
    }
    if (comparison == Opcodes.NOP && opcode < Opcodes.IF_ICMPEQ) {
      stack.add(Flat.constant(0));
    }
    List<FlatNode> operands = pop(stack, 2);
    JvmType type = comparison == Opcodes.NOP ? JvmType.INT : operands.get(0).type();
    @SuppressWarnings("EnumOrdinal") // Relations are declared in the order of their opcodes.
    Relation jumps = Relation.values()[(opcode - Opcodes.IFEQ) % Relation.values().length];
    FlatNode left = Flat.convert(operands.get(0), type);
    FlatNode right = Flat.convert(operands.get(1), type);
    if (Flat.valueOf(left) instanceof Integer a && Flat.valueOf(right) instanceof Integer b) {
      return follow(jumps.holds(a, b) ? jump.label : jump.getNext(), frame, stack);
    }
    FlatNode taken = follow(jump.label, copy(frame), new ArrayList<>(stack));
    FlatNode passed = follow(jump.getNext(), frame, stack);
    if (taken == passed) {
      return taken;
    }
    // Of a relation and its opposite, the tree can test the one that a NaN answers rightly.
    boolean nanJumps = jumps.holds(comparison == Opcodes.DCMPG ? 1 : -1, 0);
    boolean testsJump = type == JvmType.DOUBLE && nanJumps == (jumps == Relation.DIFFERS);
    FlatNode test = Flat.compare(testsJump ? jumps : jumps.opposite(), left, right);
    FlatNode then = testsJump ? taken : passed;
    FlatNode otherwise = testsJump ? passed : taken;
    return Flat.valueOf(then) instanceof Boolean yes
            && Flat.valueOf(otherwise) instanceof Boolean no
            && !yes.equals(no)
            && (yes || type != JvmType.DOUBLE || jumps.offset() < 2)
        ? (yes ? test : Flat.compare(testsJump ? jumps.opposite() : jumps, left, right))
        : new Branch(test, then, otherwise, result);
  }

  private FlatNode yielded(List<FlatNode> stack) {
    if (result == JvmType.VOID) {
      return Flat.SKIP;
    }
    FlatNode value = pop(stack, 1).get(0);
    return result == JvmType.BOOL && Flat.valueOf(value) instanceof Integer truth
        ? Flat.constant(truth != 0)
        : Flat.convert(value, result);
  }

  /** The class of the array at this depth of the stack, which is a parameter or an item of one. */
  private Class<?> arrayClass(List<FlatNode> stack, int depth) {
    FlatNode array = stack.get(stack.size() - depth);
    return array.instruction() instanceof Primitive item
        ? item.takes().get(0).componentType()
        : parameterClass(Flat.localOf(array));
  }

  private Class<?> parameterClass(@Nullable Local parameter) {
    int index = 0;
    while (Flat.localOf(wholeCall.children().get(index)) != parameter) {
      index++;
    }
    return method.getParameterTypes()[index];
  }

  private static boolean isPlain(Class<?> array) {
    return JvmType.of(array.componentType()) != JvmType.VOID;
  }

  private static FlatNode primitive(
      int opcode, Class<?> result, List<FlatNode> stack, List<Class<?>> takes) {
    List<FlatNode> operands = pop(stack, takes.size());
    for (int i = 0; i < takes.size(); i++) {
      operands.set(i, Flat.convert(operands.get(i), JvmType.of(takes.get(i))));
    }
    return new Apply(new Primitive(opcode, takes), operands, JvmType.of(result));
  }

  private static Activation copy(Activation frame) {
    return new Activation(
        new HashMap<>(frame.slots()),
        frame.caller() == null ? null : copy(frame.caller()),
        frame.back());
  }

  private static List<FlatNode> pop(List<FlatNode> stack, int count) {
    List<FlatNode> top = stack.subList(stack.size() - count, stack.size());
    List<FlatNode> taken = new ArrayList<>(top);
    top.clear();
    return taken;
  }
}
