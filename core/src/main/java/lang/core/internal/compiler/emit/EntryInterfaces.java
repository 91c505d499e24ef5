package lang.core.internal.compiler.emit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.internal.compiler.flat.Signature;
import lang.core.internal.runtime.ClassImage;
import lang.core.internal.runtime.ProgramLoader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/**
 * The interface of each {@link Signature}. All programs share them, so that one entry of a REPL can
 * call another's closures unboxed. They are few and hold no code.
 */
final class EntryInterfaces {
  private static final Map<String, Class<?>> BY_NAME = new HashMap<>();

  private EntryInterfaces() {}

  static synchronized Class<?> of(Signature signature) {
    return BY_NAME.computeIfAbsent(signature.name, first -> define(signature));
  }

  private static Class<?> define(Signature signature) {
    String name = "entry." + signature.name;
    ClassWriter writer = new ClassWriter(0);
    int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_ABSTRACT;
    writer.visit(
        Opcodes.V17,
        access | Opcodes.ACC_INTERFACE,
        name.replace('.', '/'),
        null,
        Descriptors.OBJECT,
        null);
    writer.visitMethod(
        access, signature.name, Descriptors.of(signature.parameters, signature.result), null, null);
    ClassImage image =
        new ClassImage(name, writer.toByteArray(), List.of(), Map.of(), Map.of(), null, null);
    try {
      return new ProgramLoader(name, Map.of(name, image), Map.of(), type -> type).loadClass(name);
    } catch (ClassNotFoundException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
