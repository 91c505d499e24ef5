package lang.cli.debug;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/**
 * Shares a pipe between the debugger's commands and the program's input. The program gets one line
 * at a time, so that it takes no command that follows.
 */
public final class PipedInput extends Reader {
  private final BufferedReader pipe;

  public PipedInput(Reader pipe) {
    this.pipe = new BufferedReader(pipe);
  }

  /** The next line, or null at the end. */
  public @Nullable String command() {
    try {
      String line = pipe.readLine();
      return line == null ? null : line.replace("\uFEFF", "");
    } catch (IOException broken) {
      return null;
    }
  }

  @Override
  public boolean ready() throws IOException {
    return pipe.ready();
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int count = 0;
    while (count == 0 || (count < length && buffer[offset + count - 1] != '\n' && pipe.ready())) {
      int next = pipe.read();
      if (next < 0) {
        return count == 0 ? -1 : count;
      }
      buffer[offset + count++] = (char) next;
    }
    return count;
  }

  @Override
  public void close() {}
}
