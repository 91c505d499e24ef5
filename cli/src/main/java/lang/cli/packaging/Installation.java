package lang.cli.packaging;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lang.core.internal.engine.Dialects;
import lang.core.internal.frontend.ImportMap;
import lang.core.runtime.UsageError;
import org.jspecify.annotations.Nullable;

/**
 * The folder that this process was started from: an unpacked {@code lang}, or a package. It is the
 * one place that knows the command's name and its dialects.
 *
 * @param home null for a start without a launcher
 */
public record Installation(@Nullable Path home, Manifest manifest) {
  public static final Installation NONE = new Installation(null, Manifest.LANG);

  public static final String MANIFEST = "lib/package.properties";
  public static final String APP = "app";

  /** An empty file that tells the launchers to leave every argument to the program. */
  static final String PROGRAM_MARK = "lib/program";

  static final String PLUGINS = "plugins";
  static final String RUNTIME = "runtime";

  /** The one that the launcher names. */
  public static Installation current() {
    String home = System.getProperty("lang.home");
    return home == null ? NONE : at(Path.of(home));
  }

  public static Installation at(Path home) {
    File manifest = home.resolve(MANIFEST).toFile();
    try {
      return new Installation(
          home,
          manifest.exists()
              ? Manifest.read(manifest, ImportMap.identity(home.resolve(APP)))
              : Manifest.LANG);
    } catch (IOException unreadable) {
      throw UsageError.file("read", manifest, unreadable);
    }
  }

  /** What the user types to start it. */
  public String name() {
    return manifest.name();
  }

  /** Loads its dialects. Only a whole workbench takes the user's own plug-ins. */
  public Dialects dialects() {
    List<File> plugins = new ArrayList<>();
    if (home != null && home.resolve(PLUGINS).toFile().isDirectory()) {
      plugins.add(home.resolve(PLUGINS).toFile());
    }
    String id = manifest.dialectId();
    String own = id == null ? System.getenv("LANG_PLUGINS") : null;
    for (String path : Objects.requireNonNullElse(own, "").split(File.pathSeparator, -1)) {
      if (!path.isEmpty()) {
        plugins.add(new File(path));
      }
    }
    Dialects dialects = Dialects.onClassPath().withPlugins(plugins);
    return manifest.isOneDialect() ? dialects.dedicatedTo(requireNonNull(id)) : dialects;
  }
}
