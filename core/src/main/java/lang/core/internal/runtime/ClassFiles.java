package lang.core.internal.runtime;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/** The bytes of a loaded class. */
public final class ClassFiles {
  private static final ClassValue<ClassReader> READERS =
      new ClassValue<>() {
        @Override
        protected ClassReader computeValue(Class<?> type) {
          return load(type);
        }
      };

  private ClassFiles() {}

  public static ClassReader read(Class<?> type) {
    return READERS.get(type);
  }

  /** The code of one method that the class itself declares. */
  public static @Nullable MethodNode method(Class<?> owner, String name, String descriptor) {
    class Finder extends ClassVisitor {
      @Nullable MethodNode found;

      Finder() {
        super(Opcodes.ASM9);
      }

      @Override
      public @Nullable MethodVisitor visitMethod(
          int access, String method, String type, String signature, String[] exceptions) {
        if (!method.equals(name) || !type.equals(descriptor)) {
          return null;
        }
        found = new MethodNode(access, method, type, null, null);
        return found;
      }
    }
    Finder finder = new Finder();
    read(owner).accept(finder, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    return finder.found;
  }

  private static ClassReader load(Class<?> type) {
    String file = type.getName().replace('.', '/') + ".class";
    try (InputStream in = type.getModule().getResourceAsStream(file)) {
      return new ClassReader(requireNonNull(in, file).readAllBytes());
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
