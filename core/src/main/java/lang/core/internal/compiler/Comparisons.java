package lang.core.internal.compiler;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.internal.runtime.ClassFiles;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Finds the operations that only compare two numbers, so that they can be written in place. HotSpot
 * would inline them too, but with one branch profile for all their callers; it then misjudges how
 * often loops turn, and array loops run at half speed.
 */
final class Comparisons extends ClassVisitor {
  private static final ClassValue<Map<String, Instruction.Compare>> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected Map<String, Instruction.Compare> computeValue(Class<?> owner) {
          Comparisons reader = new Comparisons();
          ClassFiles.read(owner).accept(reader, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
          return reader.found;
        }
      };

  private final Map<String, Instruction.Compare> found = new HashMap<>();

  private Comparisons() {
    super(Opcodes.ASM9);
  }

  /** The comparison that is the method's whole body, if there is one. */
  static Instruction.@Nullable Compare in(Method method) {
    String descriptor = org.objectweb.asm.Type.getMethodDescriptor(method);
    return isCandidate(descriptor)
        ? BY_CLASS.get(method.getDeclaringClass()).get(method.getName() + descriptor)
        : null;
  }

  private static boolean isCandidate(String descriptor) {
    return descriptor.equals("(JJ)Z") || descriptor.equals("(DD)Z");
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    return isCandidate(descriptor) ? new Body(name, descriptor) : null;
  }

  /** Matches what javac makes of {@code return a < b} and its kin. */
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
      // Loads stand as their slots, negated: the first parameter, then the second.
      if (code.size() == 8
          && code.subList(0, 2).equals(List.of(0, -2))
          && code.get(2) >= Opcodes.LCMP
          && code.get(2) <= Opcodes.DCMPG
          && code.subList(4, 8)
              .equals(List.of(Opcodes.ICONST_1, Opcodes.GOTO, Opcodes.ICONST_0, Opcodes.IRETURN))) {
        found.put(name + desc, new Instruction.Compare(code.get(2), code.get(3)));
      }
    }
  }
}
