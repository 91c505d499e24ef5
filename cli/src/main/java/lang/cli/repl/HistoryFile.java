package lang.cli.repl;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lang.cli.Console;
import lang.core.Dialect;
import lang.core.diagnostic.Diagnostic;
import org.jline.reader.LineReader;

/** Where a dialect's history is kept: in JLine's format, under the XDG state directory. */
final class HistoryFile {
  private static final int ENTRIES = 10_000;

  private HistoryFile() {}

  /** JLine's settings for it. If the file cannot be written, history lasts only for this run. */
  static Map<String, Object> settings(Dialect dialect, Console console) {
    String state = Objects.requireNonNullElse(System.getenv("XDG_STATE_HOME"), "");
    String home =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    Path file =
        (new File(state).isAbsolute() ? Path.of(state) : Path.of(home, ".local", "state"))
            .resolve("lang")
            .resolve(dialect.id() + ".history");
    try {
      Files.createDirectories(file.getParent());
      Files.newOutputStream(
              file,
              java.nio.file.StandardOpenOption.CREATE,
              java.nio.file.StandardOpenOption.APPEND)
          .close();
      return Map.of(
          LineReader.HISTORY_FILE,
          file,
          LineReader.HISTORY_SIZE,
          ENTRIES,
          LineReader.HISTORY_FILE_SIZE,
          ENTRIES);
    } catch (IOException unwritable) {
      console.show(
          List.of(
              new Diagnostic(
                  Diagnostic.Severity.WARNING,
                  null,
                  "history will not be saved: cannot write " + file)));
      return Map.of();
    }
  }
}
