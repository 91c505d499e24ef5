package lang.cli.packaging;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import lang.core.internal.engine.Status;
import lang.core.runtime.UsageError;
import org.jspecify.annotations.Nullable;

/**
 * A folder that is written whole or not at all. Unless it is {@linkplain #commit committed},
 * closing it removes all that was made, and so does Ctrl-C. It is written in place and not renamed
 * into place, since an empty folder may be a mount point or someone's working directory.
 */
final class OutputFolder implements AutoCloseable {
  private final Path root;

  /** The folders that were made on the way to it, and it too if it was, the innermost first. */
  private final Deque<Path> made = new ArrayDeque<>();

  private boolean isOpen;
  private @Nullable Process writer;

  /** Refuses a path that is taken, and writes nothing yet. */
  OutputFolder(Path root) {
    this.root = root;
    refuseIfTaken();
  }

  synchronized void open() throws IOException {
    // Only a signal starts the hooks: a command that ends by itself halts the JVM.
    Runtime.getRuntime().addShutdownHook(new Thread(this::interrupt));
    try {
      make(root.toAbsolutePath());
      // A path with `..` in it may lead to something only now.
      refuseIfTaken();
      isOpen = true;
    } finally {
      if (!isOpen) {
        unmake();
      }
    }
  }

  Path resolve(String name) {
    return root.resolve(name);
  }

  synchronized void write(String name, String text) throws IOException {
    Files.writeString(prepare(name), text);
  }

  /**
   * The copy is as readable as any new file, unless it is a secret, and executable if the original
   * is.
   */
  synchronized void copy(Path file, String name) throws IOException {
    try (InputStream in = read(file)) {
      Files.copy(in, prepare(name));
    }
    if (Includes.isSecret(file)
        && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(resolve(name), Files.getPosixFilePermissions(file));
    } else if (Files.isExecutable(file)) {
      makeExecutable(name);
    }
  }

  void makeExecutable(String name) {
    // A file system that has no modes refuses, and needs none.
    resolve(name).toFile().setExecutable(true, false);
  }

  /** Starts a tool that writes here, and that must be stopped before its files are removed. */
  synchronized Process start(ProcessBuilder tool) throws IOException {
    writer = tool.start();
    return writer;
  }

  synchronized void commit() {
    isOpen = false;
  }

  @Override
  public synchronized void close() {
    if (!isOpen) {
      return;
    }
    isOpen = false;
    if (writer != null) {
      writer.destroyForcibly().onExit().join();
    }
    for (String name : entries()) {
      try (Stream<Path> all = Files.walk(resolve(name))) {
        all.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
      } catch (IOException unremovable) {
        // The failure that led here is the one to report.
      }
    }
    unmake();
  }

  /** It halts with the lock held, so that the writing thread can add nothing more. */
  private synchronized void interrupt() {
    close();
    Runtime.getRuntime().halt(Status.INTERRUPTED);
  }

  private void refuseIfTaken() {
    String[] present = root.toAbsolutePath().toFile().list();
    if (present == null ? Files.exists(root, LinkOption.NOFOLLOW_LINKS) : present.length > 0) {
      throw new UsageError(
          root + " is there already, and is not an empty folder",
          "remove it, or choose another --output");
    }
  }

  private List<String> entries() {
    String[] present = root.toAbsolutePath().toFile().list();
    return present == null ? List.of() : List.of(present);
  }

  private void make(Path folder) throws IOException {
    if (!Files.exists(folder) && folder.getParent() != null) {
      make(folder.getParent());
      if (!Files.isDirectory(folder)) {
        made.push(Files.createDirectory(folder));
      }
    }
  }

  private void unmake() {
    made.forEach(folder -> folder.toFile().delete());
  }

  private Path prepare(String name) throws IOException {
    Path file = resolve(name).toAbsolutePath();
    Files.createDirectories(requireNonNull(file.getParent()));
    return file;
  }

  private static InputStream read(Path file) {
    try {
      return Files.newInputStream(file);
    } catch (IOException unreadable) {
      throw UsageError.file("read", file, unreadable);
    }
  }
}
