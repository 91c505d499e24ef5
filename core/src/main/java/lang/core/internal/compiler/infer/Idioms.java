package lang.core.internal.compiler.infer;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.internal.compiler.flat.Instruction;
import lang.core.internal.runtime.ClassFiles;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Recognises, by their bytecode, the operations that only compare or add their two numbers. */
public final class Idioms extends ClassVisitor {
  private static final Set<String> DESCRIPTORS = Set.of("(JJ)Z", "(DD)Z", "(JJ)J");

  /** Loads stand as their slots, negated: the first parameter, then the second. */
  private static final List<Integer> LOADS = List.of(0, -2);

  /** For each method that begins by loading its parameters, the opcodes after that. */
  private static final ClassValue<Map<String, List<Integer>>> BODIES =
      new ClassValue<>() {
        @Override
        protected Map<String, List<Integer>> computeValue(Class<?> owner) {
          Idioms reader = new Idioms();
          ClassFiles.read(owner).accept(reader, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
          return reader.bodies;
        }
      };

  private final Map<String, List<Integer>> bodies = new HashMap<>();

  private Idioms() {
    super(Opcodes.ASM9);
  }

  /**
   * The comparison that is the method's whole body, to be written in place. HotSpot would inline it
   * too, but with one branch profile for all callers; it then misjudges how often loops turn.
   */
  static Instruction.@Nullable Compare comparison(Method method) {
    List<Integer> code = method.getReturnType() == boolean.class ? bodyOf(method) : List.of();
    return code.size() == 6
            && code.get(0) >= Opcodes.LCMP
            && code.get(0) <= Opcodes.DCMPG
            && code.subList(2, 6)
                .equals(List.of(Opcodes.ICONST_1, Opcodes.GOTO, Opcodes.ICONST_0, Opcodes.IRETURN))
        ? new Instruction.Compare(code.get(0), code.get(1))
        : null;
  }

  public static boolean isSum(Method method) {
    return bodyOf(method).equals(List.of(Opcodes.LADD, Opcodes.LRETURN));
  }

  private static List<Integer> bodyOf(Method method) {
    String descriptor = org.objectweb.asm.Type.getMethodDescriptor(method);
    return DESCRIPTORS.contains(descriptor)
        ? BODIES
            .get(method.getDeclaringClass())
            .getOrDefault(method.getName() + descriptor, List.of())
        : List.of();
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    return DESCRIPTORS.contains(descriptor) ? new Body(name, descriptor) : null;
  }

  private final class Body extends MethodNode {
    Body(String name, String descriptor) {
      super(Opcodes.ASM9, Opcodes.ACC_STATIC, name, descriptor, null, null);
    }

    @Override
    public void visitEnd() {
      List<Integer> code = new ArrayList<>();
      for (AbstractInsnNode instruction : instructions) {
        if (instruction.getOpcode() >= 0) {
          code.add(
              instruction instanceof VarInsnNode variable
                  ? -variable.var
                  : instruction.getOpcode());
        }
      }
      if (Collections.indexOfSubList(code, LOADS) == 0) {
        bodies.put(name + desc, code.subList(LOADS.size(), code.size()));
      }
    }
  }
}
