package lang.cli.commands;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/**
 * Replaces the contents of a file for {@link FmtCommand}, whole or not at all, so that a full disk
 * cannot lose a source. The file keeps its mode, owner and links.
 */
final class Replacement {
  private Replacement() {}

  static void write(Path named, byte[] contents) throws IOException {
    Path file = named.toRealPath();
    if (!Files.isWritable(file)) {
      throw new AccessDeniedException(named.toString());
    }
    Path spare = file.resolveSibling(".lang-fmt-" + ProcessHandle.current().pid());
    Files.copy(file, spare, StandardCopyOption.COPY_ATTRIBUTES);
    try {
      if (hasOtherNames(file)) {
        overwrite(file, contents, spare);
      } else {
        Files.write(
            spare, contents, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.DSYNC);
        Files.move(spare, file, StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      Files.deleteIfExists(spare);
    }
  }

  /**
   * A move would part the file from its hard links. Its old blocks stay its own, so there is room
   * to undo.
   */
  private static void overwrite(Path file, byte[] contents, Path backup) throws IOException {
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      try {
        out.write(contents);
      } catch (IOException full) {
        out.seek(0);
        out.write(Files.readAllBytes(backup));
        throw full;
      } finally {
        out.setLength(out.getFilePointer());
      }
    }
  }

  private static boolean hasOtherNames(Path file) throws IOException {
    return file.getFileSystem().supportedFileAttributeViews().contains("unix")
        && (Integer) Files.getAttribute(file, "unix:nlink") > 1;
  }
}
