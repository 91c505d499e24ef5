package lang.microru.runtime;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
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

  /** The caller's folder and the program's `vendor` come before any library. */
  private static final int OWN_FOLDERS = 2;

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
        // The later a library is named, the sooner it is searched.
        folders.add(OWN_FOLDERS, host.directory().resolve(library));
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
    return path == null
        ? host.directory()
        : requireNonNull(real(path.toAbsolutePath()).getParent());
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
