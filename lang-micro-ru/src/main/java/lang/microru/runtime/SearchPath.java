package lang.microru.runtime;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lang.core.runtime.Host;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;

/** The folders in which {@code load} looks, in order. The bundled library comes after them. */
public final class SearchPath {
  public static final String VARIABLE = "MICRO_LIBRARY";
  public static final String MAIN_FILE = "__main__.micro";

  private final List<Path> folders = new ArrayList<>();

  /** {@code libraries} is the value of {@link #VARIABLE}. */
  public SearchPath(Host host, Source caller, Source program, @Nullable String libraries) {
    if (!host.has(Host.Trait.FILES)) {
      return;
    }
    folders.add(folderOf(caller, host));
    folders.add(folderOf(program, host).resolve("vendor"));
    for (String library :
        libraries == null ? new String[0] : libraries.split(File.pathSeparator, -1)) {
      if (!library.isEmpty()) {
        folders.add(host.directory().resolve(library));
      }
    }
  }

  public Optional<Path> find(String name) {
    for (Path folder : folders) {
      for (String file : List.of(name, name + ".micro", name + "/" + MAIN_FILE)) {
        File candidate =
            new File(file).isAbsolute() ? new File(file) : new File(folder.toFile(), file);
        if (candidate.isFile()) {
          return Optional.of(candidate.toPath());
        }
      }
    }
    return Optional.empty();
  }

  List<Path> folders() {
    return folders;
  }

  private static Path folderOf(Source source, Host host) {
    Path path = source.path();
    return path == null ? host.directory() : requireNonNull(path.toAbsolutePath().getParent());
  }
}
