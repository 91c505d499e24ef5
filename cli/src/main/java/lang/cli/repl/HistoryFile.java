package lang.cli.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import lang.cli.Console;
import org.jline.reader.LineReader;

/**
 * Finds the file in which a prompt's history is kept, under the XDG state directory, and gives
 * JLine the settings for it. The REPL has one for each dialect, and the debugger has its own.
 */
final class HistoryFile {
  private static final int ENTRIES = 10_000;

  private HistoryFile() {}

  /** JLine's settings for it. If the file cannot be written, history lasts only for this run. */
  static Map<String, Object> settings(String name, Console console) {
    String state = Objects.requireNonNullElse(System.getenv("XDG_STATE_HOME"), "");
    String home =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    Path file =
        (new File(state).isAbsolute() ? Path.of(state) : Path.of(home, ".local", "state"))
            .resolve("lang")
            .resolve(name + ".history");
    try {
      Files.createDirectories(file.getParent());
      Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND).close();
      mend(file.toRealPath());
      return Map.of(
          LineReader.HISTORY_FILE,
          file,
          LineReader.HISTORY_SIZE,
          ENTRIES,
          LineReader.HISTORY_FILE_SIZE,
          ENTRIES);
    } catch (IOException unwritable) {
      console.warn("history will not be saved: cannot write " + file, null);
      return Map.of();
    }
  }

  /** JLine refuses a whole file for one damaged line, as a crash or a full disk leaves. */
  private static void mend(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    String text =
        UTF_8
            .newDecoder()
            .onMalformedInput(CodingErrorAction.IGNORE)
            .decode(ByteBuffer.wrap(bytes))
            .toString();
    byte[] mended =
        text.lines().map(HistoryFile::mended).collect(Collectors.joining()).getBytes(UTF_8);
    if (!Arrays.equals(bytes, mended)) {
      Path copy = Files.write(Files.createTempFile(file.getParent(), "history", ""), mended);
      Files.move(copy, file, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** The line with its time and its end, and without half an escape; "" if only a time is left. */
  private static String mended(String line) {
    int end = line.length();
    while (end > 0 && line.charAt(end - 1) == '\\') {
      end--;
    }
    String whole = line.substring(0, line.length() - (line.length() - end) % 2);
    return whole.matches("[\\d\\x00]*:?")
        ? ""
        : (whole.matches("(?s)\\d{1,18}:.*") ? "" : "0:") + whole + "\n";
  }
}
