package lang.cli.repl;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import lang.core.internal.runtime.OutputStreams;
import lang.core.runtime.Host;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;

/**
 * Gives a program standard streams on the terminal that the REPL or the debugger is using, so that
 * neither garbles the other's line. The program's input goes through a line editor too, since a
 * plain read could not be interrupted.
 */
final class TerminalStreams {
  private final Terminal terminal;
  private final LineReader programEditor;
  private final Lock keyboard = new ReentrantLock(true);
  private volatile @Nullable LineReader active;

  /** What the program has printed since the last line end; it serves as the prompt for input. */
  private volatile String openLine = "";

  /** The thread that is reading a line for the program, until that read is dropped. */
  private final AtomicReference<@Nullable Thread> programReader = new AtomicReference<>();

  TerminalStreams(Terminal terminal) {
    this.terminal = terminal;
    this.programEditor =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .build();
  }

  /** Reads with the editor, once no other is reading. What is printed meanwhile appears above. */
  String readLine(LineReader editor, String prompt) {
    keyboard.lock();
    try {
      active = editor;
      return editor.readLine(prompt.replace("%", "%%"));
    } finally {
      openLine = "";
      active = null;
      keyboard.unlock();
    }
  }

  /**
   * Frees the keyboard for a debugger's prompt, if one actor is reading while another has stopped.
   */
  void dropProgramRead() {
    Thread reading = programReader.getAndSet(null);
    if (reading != null) {
      reading.interrupt();
    }
  }

  /** {@code onInterrupt} is told of Ctrl-C while the program reads. */
  Host.Streams streams(Runnable onInterrupt) {
    return new Host.Streams(
        input(onInterrupt), OutputStreams.toText(this::show), OutputStreams.toText(this::show));
  }

  private Reader input(Runnable onInterrupt) {
    return new Reader() {
      private Reader line = Reader.nullReader();

      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        try {
          int count = line.read(buffer, offset, length);
          if (count < 0) {
            programReader.set(Thread.currentThread());
            line = new StringReader(readProgramLine() + "\n");
          }
          return count < 0 ? line.read(buffer, offset, length) : count;
        } catch (EndOfFileException end) {
          return -1;
        } catch (UserInterruptException interrupt) {
          if (programReader.get() != null) {
            onInterrupt.run();
          }
          throw new InterruptedIOException();
        } finally {
          programReader.compareAndSet(Thread.currentThread(), null);
        }
      }

      @Override
      public void close() {}
    };
  }

  /** The editor writes the open line again, as its prompt. */
  private String readProgramLine() {
    keyboard.lock();
    try {
      terminal.writer().print('\r');
      return readLine(programEditor, openLine);
    } finally {
      keyboard.unlock();
    }
  }

  private void show(String text) {
    LineReader editor = active;
    if (editor != null) {
      editor.printAbove(text);
      return;
    }
    String line =
        text.contains("\n") ? text.substring(text.lastIndexOf('\n') + 1) : openLine + text;
    openLine = line.substring(Math.max(0, line.length() - terminal.getWidth()));
    terminal.writer().print(text);
    terminal.flush();
  }
}
