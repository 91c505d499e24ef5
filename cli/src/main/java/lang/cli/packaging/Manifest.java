package lang.cli.packaging;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import lang.core.internal.frontend.ImportMap;
import org.jspecify.annotations.Nullable;

/**
 * What a package's command is. It is kept as properties, since the JVM reads those with no further
 * classes. Their paths count from {@code app}, so the package can move.
 *
 * <pre>
 * name=survey
 * dialect=ticktock
 * main=survey.tt
 * with.0=chart.micro
 * import.chart.micro//bars=vendor/bars.micro
 * fallback.0=themes
 * </pre>
 *
 * @param dialectId the program's dialect, or a workbench's only one; null for the whole workbench
 * @param program null for a workbench
 */
public record Manifest(String name, @Nullable String dialectId, @Nullable Program program) {
  /** That of a {@code lang} that is no package. */
  static final Manifest LANG = new Manifest("lang", null, null);

  private static final String IMPORT = "import.";

  /** Separates the importing file's path from the name that it imports. No path contains it. */
  private static final String BEFORE_NAME = "//";

  /** How to start a program whose files all lie under {@code root}. */
  public record Program(Path root, Path main, List<Path> with, ImportMap imports) {}

  /** Whether the command is the workbench for just one dialect. */
  public boolean isOneDialect() {
    return dialectId != null && program == null;
  }

  /** Reads the manifest of a package whose program, if it has one, lies under {@code root}. */
  static Manifest read(File file, Path root) throws IOException {
    Properties saved = new Properties();
    try (InputStream in = new FileInputStream(file)) {
      saved.load(in);
      String name = saved.getProperty("name");
      String main = saved.getProperty("main");
      if (name != null) {
        return new Manifest(
            name, saved.getProperty("dialect"), main == null ? null : program(saved, root, main));
      }
    } catch (IllegalArgumentException malformed) {
      // A bad escape or path is reported as a missing name is.
    }
    throw new IOException("it is damaged");
  }

  /** The text of its file, which is the same each time. */
  public String text() throws IOException {
    Properties saved = new Properties();
    saved.setProperty("name", name);
    if (dialectId != null) {
      saved.setProperty("dialect", dialectId);
    }
    if (program != null) {
      Path root = program.root();
      saved.setProperty("main", relative(root, program.main()));
      putList(saved, "with.", root, program.with());
      putList(saved, "fallback.", root, program.imports().fallback());
      for (Map.Entry<Path, Map<String, Path>> from : program.imports().mapped().entrySet()) {
        String key = IMPORT + relative(root, from.getKey()) + BEFORE_NAME;
        from.getValue()
            .forEach((wanted, to) -> saved.setProperty(key + wanted, relative(root, to)));
      }
    }
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    saved.store(text, null);
    return text.toString(ISO_8859_1)
        .lines()
        .filter(line -> !line.startsWith("#"))
        .sorted()
        .collect(joining("\n", "", "\n"));
  }

  private static Program program(Properties saved, Path root, String main) {
    Map<Path, Map<String, Path>> mapped = new HashMap<>();
    for (String key : saved.stringPropertyNames()) {
      int end = key.indexOf(BEFORE_NAME);
      if (key.startsWith(IMPORT) && end >= 0) {
        mapped
            .computeIfAbsent(
                root.resolve(key.substring(IMPORT.length(), end)), first -> new HashMap<>())
            .put(key.substring(end + BEFORE_NAME.length()), root.resolve(saved.getProperty(key)));
      }
    }
    return new Program(
        root,
        root.resolve(main),
        list(saved, "with.", root),
        new ImportMap(mapped, list(saved, "fallback.", root)));
  }

  private static List<Path> list(Properties saved, String key, Path root) {
    List<Path> paths = new ArrayList<>();
    while (saved.containsKey(key + paths.size())) {
      paths.add(root.resolve(saved.getProperty(key + paths.size())));
    }
    return paths;
  }

  private static void putList(Properties saved, String key, Path root, List<Path> paths) {
    for (int i = 0; i < paths.size(); i++) {
      saved.setProperty(key + i, relative(root, paths.get(i)));
    }
  }

  private static String relative(Path root, Path file) {
    return root.relativize(file).toString().replace(File.separatorChar, '/');
  }
}
