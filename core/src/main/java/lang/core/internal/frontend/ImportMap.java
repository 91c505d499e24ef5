package lang.core.internal.frontend;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import lang.core.runtime.Host;
import lang.core.source.SearchPath;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * Finds the file that a source names. A packaged program has each of its names mapped to the file
 * that was found when it was packed, since the folders of its search path stayed behind. Any other
 * name is searched for.
 *
 * @param mapped for the real path of each source, the file of each name in it
 * @param fallback the folders to search after the dialect's own, for the files that were included
 */
public record ImportMap(Map<Path, Map<String, Path>> mapped, List<Path> fallback) {
  public static final ImportMap NONE = new ImportMap(Map.of(), List.of());

  /** The first candidate that {@code exists} accepts, or null. */
  public @Nullable Path locate(
      Host host, Source from, String name, SearchPath path, Predicate<File> exists) {
    if (!host.has(Host.Trait.FILES)) {
      return null;
    }
    Path own = mapped.isEmpty() ? null : from.path();
    Path known = own == null ? null : mapped.getOrDefault(identity(own), Map.of()).get(name);
    if (known != null) {
      return known;
    }
    Path found = search(host, name, path.folders(), path.suffixes(), exists);
    return found != null ? found : search(host, name, fallback, path.suffixes(), exists);
  }

  private static @Nullable Path search(
      Host host, String name, List<Path> folders, List<String> suffixes, Predicate<File> exists) {
    for (Path folder : folders) {
      for (String suffix : suffixes) {
        // Unlike a Path, a File can be made of any text.
        File file = new File(name + suffix);
        file =
            file.isAbsolute()
                ? file
                : new File(host.directory().resolve(folder).toFile(), name + suffix);
        if (exists.test(file)) {
          return file.toPath();
        }
      }
    }
    return null;
  }

  /** The one path of a file, however it is spelt. The file need not exist. */
  public static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException missing) {
      Path plain = file.toAbsolutePath().normalize();
      Path folder = plain.getParent();
      return folder == null ? plain : identity(folder).resolve(plain.getFileName());
    }
  }
}
