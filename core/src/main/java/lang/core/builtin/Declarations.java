package lang.core.builtin;

import java.util.HashMap;
import java.util.Map;
import lang.core.internal.runtime.ClassFiles;
import lang.core.ir.Operation;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Reads {@link Builtin} marks from a class file, since reflection on annotations slows start-up.
 */
final class Declarations extends ClassVisitor {
  private static final String MARK = "Llang/core/builtin/Builtin;";
  private static final String SHOWN_PARAMETERS = "Llang/core/builtin/ShownParameters;";

  private final Class<?> owner;
  private final Map<String, Operation> builtins;

  private Declarations(Class<?> owner, Map<String, Operation> builtins) {
    super(Opcodes.ASM9);
    this.owner = owner;
    this.builtins = builtins;
  }

  static void read(Class<?> owner, Map<String, Operation> builtins) {
    ClassFiles.read(owner)
        .accept(new Declarations(owner, builtins), ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String method, String descriptor, String signature, String[] exceptions) {
    return new Declaration(method);
  }

  /** Collects the values of one method's marks, and at its end adds the built-in, if it is one. */
  private final class Declaration extends MethodVisitor {
    private final String method;
    private final Map<String, String> values = new HashMap<>();

    Declaration(String method) {
      super(Opcodes.ASM9);
      this.method = method;
    }

    @Override
    public @Nullable AnnotationVisitor visitAnnotation(String type, boolean visible) {
      if (!type.equals(MARK) && !type.equals(SHOWN_PARAMETERS)) {
        return null;
      }
      return new AnnotationVisitor(Opcodes.ASM9) {
        @Override
        public void visit(String name, Object value) {
          values.put(name, value.toString());
        }
      };
    }

    @Override
    public void visitEnd() {
      String help = values.get("help");
      if (help != null) {
        for (String name : values.getOrDefault("name", method).split(" ", -1)) {
          builtins.put(
              name,
              Operation.of(owner, method).asBuiltin(name, help, values.getOrDefault("value", "")));
        }
      }
    }
  }
}
