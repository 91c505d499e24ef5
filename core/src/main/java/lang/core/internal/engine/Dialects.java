package lang.core.internal.engine;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import lang.core.Dialect;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Spelling;
import lang.core.runtime.UsageError;
import org.jspecify.annotations.Nullable;

/** The installed dialects: those on the class path, and those in plug-in jars. */
public final class Dialects {
  private final Map<String, Dialect> byId = new TreeMap<>();
  private final List<Diagnostic> problems = new ArrayList<>();
  private final Map<String, File> jarsById = new TreeMap<>();
  private @Nullable Dialect sole;

  private Dialects() {}

  public static Dialects onClassPath() {
    Dialects dialects = new Dialects();
    for (Dialect dialect : ServiceLoader.load(Dialect.class, DialectLoader.ofClassPath())) {
      dialects.byId.putIfAbsent(dialect.id(), dialect);
    }
    return dialects;
  }

  /** Adds a dialect that no jar lists. */
  public Dialects with(Dialect dialect) {
    byId.put(dialect.id(), dialect);
    return this;
  }

  /** Adds the dialects of each jar, and of the jars in each folder. A broken one is skipped. */
  public Dialects withPlugins(List<File> places) {
    for (File place : places) {
      File[] children = place.listFiles();
      File[] jars = children == null ? new File[] {place} : children;
      Arrays.sort(jars);
      for (File jar : jars) {
        if (children == null || jar.getName().endsWith(".jar")) {
          addPlugin(jar);
        }
      }
    }
    return this;
  }

  /**
   * Makes this the set of a workbench for one dialect. The others are no longer listed, but {@link
   * #forFile} still finds them, so that a {@code --with} file may be of any.
   */
  public Dialects dedicatedTo(String id) {
    sole = get(id);
    return this;
  }

  /** The id of the dialect that the set is dedicated to, if it is. */
  public @Nullable String soleId() {
    return sole == null ? null : sole.id();
  }

  /** The plug-in that the dialect came from, unless it is on the class path. */
  public Optional<Path> jarOf(Dialect dialect) {
    return Optional.ofNullable(jarsById.get(dialect.id())).map(File::toPath);
  }

  /** A warning for each plug-in that was skipped. */
  public List<Diagnostic> problems() {
    return problems;
  }

  public List<Dialect> all() {
    return sole != null ? List.of(sole) : List.copyOf(byId.values());
  }

  /** The dialect that a hint, such as an editor's, stands for. A dedicated set needs no hint. */
  public @Nullable Dialect find(String id) {
    return sole != null ? sole : byId.get(id);
  }

  public Dialect get(String id) {
    Dialect dialect = byId.get(id);
    if (dialect == null) {
      String known = "the dialects are " + String.join(", ", byId.keySet());
      throw new UsageError(
          "unknown dialect `" + id + "`",
          requireNonNull(Spelling.advice(id, byId.keySet(), "")).concat(" " + known).strip());
    }
    return dialect;
  }

  public List<String> extensions() {
    Set<String> extensions = new TreeSet<>();
    for (Dialect dialect : all()) {
      extensions.addAll(dialect.extensions());
    }
    return List.copyOf(extensions);
  }

  /** The dialects whose files are named like this one. */
  public List<Dialect> forFile(String name) {
    List<Dialect> matching = new ArrayList<>();
    for (Dialect dialect : byId.values()) {
      if (dialect
          .extensions()
          .contains(name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT))) {
        matching.add(dialect);
      }
    }
    return matching;
  }

  private void addPlugin(File jar) {
    try {
      ClassLoader loader = new DialectLoader(jar);
      List<ServiceLoader.Provider<Dialect>> providers =
          ServiceLoader.load(Dialect.class, loader).stream()
              .filter(provider -> provider.type().getClassLoader() == loader)
              .toList();
      if (providers.isEmpty()) {
        skip(
            jar,
            jar.exists() ? "it is not a jar with a new dialect in it" : "there is no such file");
      }
      for (ServiceLoader.Provider<Dialect> provider : providers) {
        add(provider.get(), jar);
      }
    } catch (IOException | ServiceConfigurationError | LinkageError | RuntimeException broken) {
      skip(
          jar,
          broken instanceof UnsupportedClassVersionError
              ? "it needs a newer Java"
              : "its dialect cannot be loaded");
    }
  }

  private void add(Dialect dialect, File jar) throws IOException {
    // Whatever every command asks of every dialect is tried here, where a failure can name the jar.

    dialect.flags().forEach(Objects::requireNonNull);
    Dialect earlier = byId.putIfAbsent(dialect.id(), dialect);
    if (earlier == null) {
      jarsById.put(dialect.id(), jar);
    } else if (!isCopy(jar, jarsById.get(dialect.id()))) {
      String origin =
          new File(earlier.getClass().getProtectionDomain().getCodeSource().getLocation().getPath())
              .getName();
      skip(jar, "the id `" + dialect.id() + "` is already taken by " + origin);
    }
  }

  /** A package holds copies of the jars that its maker's {@code LANG_PLUGINS} may still name. */
  private static boolean isCopy(File jar, @Nullable File original) throws IOException {
    return original != null
        && jar.getName().equals(original.getName())
        && Files.mismatch(jar.toPath(), original.toPath()) < 0;
  }

  private void skip(File jar, String reason) {
    problems.add(
        new Diagnostic(
            Diagnostic.Severity.WARNING, null, "skipped the plug-in " + jar + ": " + reason));
  }
}
