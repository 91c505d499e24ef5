package lang.cli.repl;

import lang.cli.HeapWatch;
import lang.core.internal.engine.Session;

/** Keeps a session alive through what would end a plain run. */
public final class Guard {
  private Guard() {}

  /** A full heap stops the entry, whichever thread finds it. */
  public static void againstFullHeap(Session session) {
    HeapWatch.start(session::exhaust);
    Thread.UncaughtExceptionHandler usual = Thread.getDefaultUncaughtExceptionHandler();
    Thread.setDefaultUncaughtExceptionHandler(
        (dying, thrown) -> {
          if (thrown instanceof OutOfMemoryError && dying.isDaemon()) {
            session.exhaust();
          } else {
            usual.uncaughtException(dying, thrown);
          }
        });
  }

  /** Hands Ctrl-C to {@code handler}, where no terminal does. */
  public static void againstInterrupt(Runnable handler) {
    org.jline.utils.Signals.register("INT", handler);
  }
}
