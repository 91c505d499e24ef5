package lang.cli.repl;

import lang.cli.HeapWatch;
import lang.core.internal.engine.Session;
import lang.core.internal.runtime.CancellationToken;
import org.jline.terminal.Terminal;

/**
 * Installs the handlers that keep a prompt alive through Ctrl-C and a full heap. Either would end a
 * plain run, but at a prompt it should stop only the code that is running.
 */
public final class Guard {
  private Guard() {}

  /** A full heap stops the entry, whichever thread finds it. */
  public static void againstFullHeap(Session session) {
    HeapWatch.start(() -> session.token().cancel(CancellationToken.Reason.OUT_OF_MEMORY));
    Thread.UncaughtExceptionHandler usual = Thread.getDefaultUncaughtExceptionHandler();
    Thread.setDefaultUncaughtExceptionHandler(
        (dying, thrown) -> {
          if (thrown instanceof OutOfMemoryError && dying.isDaemon()) {
            session.token().cancel(CancellationToken.Reason.OUT_OF_MEMORY);
          } else {
            usual.uncaughtException(dying, thrown);
          }
        });
  }

  /** Hands Ctrl-C to {@code handler}, where no terminal does. */
  public static void againstInterrupt(Runnable handler) {
    org.jline.utils.Signals.register("INT", handler);
  }

  /** Hands Ctrl-C to {@code handler} while no line is being edited. */
  static void againstInterrupt(Terminal terminal, Runnable handler) {
    if (terminal.getType().startsWith(Terminal.TYPE_DUMB)) {
      againstInterrupt(() -> terminal.raise(Terminal.Signal.INT));
    }
    terminal.handle(
        Terminal.Signal.INT,
        signal -> {
          // The terminal has echoed ^C, and what follows belongs on a line of its own.
          terminal.writer().println();
          handler.run();
        });
  }
}
