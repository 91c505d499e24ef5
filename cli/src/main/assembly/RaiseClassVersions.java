import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/**
 * A step of the build. It copies the classes on its class path that were compiled for Java 5, such
 * as ASM's and picocli's, to the folder that is its argument, as classes of Java 7 with stack map
 * frames. The JVM checks a class without frames at every start, even if it comes from the
 * class-data archive.
 */
final class RaiseClassVersions {
  private static final int VERSION_OFFSET = 6;

  private RaiseClassVersions() {}

  public static void main(String[] arguments) throws IOException {
    for (String path : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (path.endsWith(".jar")) {
        copyOldClasses(path, Path.of(arguments[0]));
      }
    }
  }

  private static void copyOldClasses(String path, Path folder) throws IOException {
    try (ZipFile jar = new ZipFile(path)) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().endsWith(".class")) {
          ClassReader reader = new ClassReader(jar.getInputStream(entry));
          if (reader.readShort(VERSION_OFFSET) < Opcodes.V1_6) {
            Path copy = folder.resolve(entry.getName());
            Files.createDirectories(copy.getParent());
            Files.write(copy, raised(reader));
          }
        }
      }
    }
  }

  private static byte[] raised(ClassReader reader) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public void visit(
              int version,
              int access,
              String name,
              String signature,
              String parent,
              String[] interfaces) {
            super.visit(Opcodes.V1_7, access, name, signature, parent, interfaces);
          }
        },
        0);
    return writer.toByteArray();
  }
}
