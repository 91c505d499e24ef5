package lang.core.source;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Where a dialect looks for a file that a program names: in each folder in turn, under the name
 * followed by each suffix. Editors complete names from it too.
 *
 * @param suffixes such as {@code ".calc"}, {@code "/main.calc"} for a file inside a folder of that
 *     name, or {@code ""} for the name as it is
 */
public record SearchPath(List<Path> folders, List<String> suffixes) {
  /** Finds {@code NAME} followed by the suffix, in the source's own folder. */
  public static SearchPath beside(Source source, String suffix) {
    return new SearchPath(List.of(folderOf(source)), List.of(suffix));
  }

  /** The folder of the source's real file, or the current one if it has no file. */
  public static Path folderOf(Source source) {
    Path path = source.path();
    return path == null ? Path.of("") : requireNonNull(real(path.toAbsolutePath()).getParent());
  }

  /** The file that a link leads to. A pipe has none, and any other file keeps its spelling. */
  private static Path real(Path file) {
    try {
      return Files.isSymbolicLink(file) ? file.toRealPath() : file;
    } catch (IOException nowhere) {
      return file;
    }
  }
}
