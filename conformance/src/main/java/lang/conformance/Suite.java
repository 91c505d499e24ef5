package lang.conformance;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;

/** Finds case files: the bundled ones, or a user's. */
public final class Suite {
  private Suite() {}

  public static List<Case> bundled() {
    try {
      Path home = Path.of(Suite.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (Files.isDirectory(home)) {
        return in(home.resolve("cases"), home);
      }
      try (FileSystem jar = FileSystems.newFileSystem(home)) {
        return in(jar.getPath("/cases"), jar.getPath("/"));
      }
    } catch (IOException | URISyntaxException broken) {
      throw new IllegalStateException(broken);
    }
  }

  /** The cases of a file, or of every {@code .cases} file below a folder. */
  public static List<Case> at(Path path) {
    try {
      return in(path, null);
    } catch (IOException unreadable) {
      throw UsageError.file("read", path, unreadable);
    } catch (UncheckedIOException unreadable) {
      throw UsageError.file("read", path, requireNonNull(unreadable.getCause()));
    }
  }

  /** Files are named relative to {@code base}, if there is one. */
  private static List<Case> in(Path path, @Nullable Path base) throws IOException {
    List<Case> cases = new ArrayList<>();
    try (Stream<Path> tree = Files.walk(path, java.nio.file.FileVisitOption.FOLLOW_LINKS)) {
      for (Path file :
          tree.filter(
                  found ->
                      !Files.isDirectory(found)
                          && (found.equals(path) || found.toString().endsWith(".cases")))
              .sorted()
              .toList()) {
        try (InputStream in = Files.newInputStream(file)) {
          cases.addAll(
              CaseFile.parse(
                  Source.of(
                      (base == null ? file : base.relativize(file)).toString(),
                      Source.readText(in))));
        }
      }
    }
    return cases;
  }
}
