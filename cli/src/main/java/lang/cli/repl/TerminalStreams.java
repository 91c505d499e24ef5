package lang.cli.repl;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import lang.core.runtime.Host;
import lang.core.runtime.Output;
import org.jline.reader.LineReader;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;

/**
 * A program's streams on the REPL's terminal. What is printed while the user types appears above
 * the prompt.
 */
final class TerminalStreams {
  private final Terminal terminal;
  private volatile @Nullable LineReader editor;

  TerminalStreams(Terminal terminal) {
    this.terminal = terminal;
  }

  void showAbove(LineReader reader) {
    editor = reader;
  }

  Host.Streams streams() {
    return new Host.Streams(keyboard(), screen(), screen());
  }

  private Reader keyboard() {
    return new Reader() {
      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        int count = 0;
        while (count < length && (count == 0 || buffer[offset + count - 1] != '\n')) {
          int typed = terminal.reader().read();
          if (typed < 0) {
            return count > 0 ? count : -1;
          }
          // A line that was typed ahead, while the prompt had the terminal, ends in CR.
          buffer[offset + count++] = typed == '\r' ? '\n' : (char) typed;
        }
        return count;
      }

      @Override
      public void close() {}
    };
  }

  private OutputStream screen() {
    return Output.toText(
        text -> {
          LineReader reader = editor;
          if (reader != null && reader.isReading()) {
            reader.printAbove(text);
          } else {
            terminal.writer().print(text);
            terminal.flush();
          }
        });
  }
}
