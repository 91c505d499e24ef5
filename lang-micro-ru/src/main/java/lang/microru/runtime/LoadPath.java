package lang.microru.runtime;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lang.core.Unit;
import lang.core.runtime.RunError;
import lang.core.source.SearchPath;
import lang.core.source.Source;

/** Where {@code load} looks for a file. The bundled library comes after all these places. */
public final class LoadPath {
  public static final String MAIN_FILE = "__main__.micro";

  private static final String VARIABLE = "MICRO_LIBRARY";
  private static final String VENDOR = "vendor";
  private static final List<String> SUFFIXES = List.of("", ".micro", "/" + MAIN_FILE);

  /** The caller's folder and the program's `vendor` come before any library. */
  private static final int OWN_FOLDERS = 2;

  private LoadPath() {}

  static SearchPath of(Source caller, Source program, EnvironmentVariables environment) {
    List<Path> folders =
        new ArrayList<>(
            List.of(SearchPath.folderOf(caller), SearchPath.folderOf(program).resolve(VENDOR)));
    for (String library :
        requireNonNullElse(environment.get(VARIABLE), "").split(File.pathSeparator, -1)) {
      if (!library.isEmpty()) {
        // The later a library is named, the sooner it is searched.
        folders.add(OWN_FOLDERS, Path.of(library));
      }
    }
    return new SearchPath(folders, SUFFIXES);
  }

  /** The path that a run of the unit's code will search, unless only the run can tell. */
  public static Optional<SearchPath> ofRun(Unit unit) {
    try {
      return Optional.of(
          of(
              unit.source(),
              unit.program(),
              new EnvironmentVariables(unit.host(), Optional::empty)));
    } catch (RunError unreadable) {
      return Optional.empty();
    }
  }

  /**
   * The path for a tool. A file that is checked by itself may be a part of a program in any folder
   * above it, so the `vendor` folders there are searched last, for a name that is not bundled.
   */
  public static SearchPath of(Unit unit, boolean isBundled) {
    List<Path> folders =
        new ArrayList<>(
            of(unit.source(), unit.program(), EnvironmentVariables.quietly(unit.host())).folders());
    Path own = unit.host().directory().resolve(SearchPath.folderOf(unit.program())).normalize();
    for (Path above = own.getParent(); above != null && !isBundled; above = above.getParent()) {
      if (above.resolve(VENDOR).toFile().isDirectory()) {
        folders.add(above.resolve(VENDOR));
      }
    }
    return new SearchPath(folders, SUFFIXES);
  }
}
