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
    return new MethodVisitor(Opcodes.ASM9) {
      @Override
      public @Nullable AnnotationVisitor visitAnnotation(String type, boolean visible) {
        return type.equals(MARK) ? new Mark(method) : null;
      }
    };
  }

  private final class Mark extends AnnotationVisitor {
    private final String method;
    private final Map<String, Object> values = new HashMap<>();

    Mark(String method) {
      super(Opcodes.ASM9);
      this.method = method;
    }

    @Override
    public void visit(String name, Object value) {
      values.put(name, value);
    }

    @Override
    public void visitEnd() {
      for (String name : values.getOrDefault("name", method).toString().split(" ", -1)) {
        String parameters = values.getOrDefault("parameters", "").toString();
        String help = String.valueOf(values.get("help"));
        builtins.put(name, Operation.of(owner, method).asBuiltin(name, help, parameters));
      }
    }
  }
}
