package lang.cli;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import lang.core.Dialect;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Launch;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.Status;
import lang.core.runtime.Host;
import lang.core.runtime.Threads;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import lang.core.value.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Runs the programs of one {@code lang run}, and ends the process in good order on Ctrl-C, a time
 * limit or a full heap.
 */
public final class ProgramRun {
  /** How long an ending run may take to write its output, in case the reader has stalled. */
  private static final long FLUSH_MILLIS = 2000;

  private final Dialects dialects;
  private final Console console;
  private final @Nullable String dialectId;
  private final Map<String, String> flags;
  private final AtomicBoolean ending = new AtomicBoolean();
  private volatile @Nullable Launch current;

  public ProgramRun(
      Dialects dialects, Console console, @Nullable String dialectId, Map<String, String> flags) {
    this.dialects = dialects;
    this.console = console;
    this.dialectId = dialectId;
    this.flags = flags;
    Runtime.getRuntime().addShutdownHook(new Thread(() -> abort(Outcome.interrupted())));
    Threads.start(
        "heap",
        () -> {
          HeapWatch.awaitFull();
          halt(Outcome.of(new OutOfMemoryError()));
        });
  }

  public void limitTo(double seconds) {
    Threads.start(
        "timeout",
        () -> {
          long deadline = System.nanoTime() + (long) Math.min(1e18, seconds * 1e9);
          while (deadline - System.nanoTime() > 0) {
            LockSupport.parkNanos(deadline - System.nanoTime());
          }
          String message = "timed out after " + Numbers.format(seconds, -9, 21, 1) + " s";
          halt(new Outcome.Failed(Status.TIMEOUT, Diagnostic.error(null, message)));
        });
  }

  /**
   * Runs the first operand and each source file after it; the other operands are their arguments.
   */
  public int files(List<String> operands) {
    Host plain = host(List.of());
    int programs = 1;
    while (programs < operands.size()
        && plain.isSourceName(operands.get(programs))
        && new File(operands.get(programs)).isFile()) {
      programs++;
    }
    boolean hasSeparator = programs < operands.size() && operands.get(programs).equals("--");
    Host host = host(operands.subList(programs + (hasSeparator ? 1 : 0), operands.size()));
    Outcome outcome = new Outcome.Exited(Status.SUCCESS);
    for (int i = 0; i < programs && outcome.status() == Status.SUCCESS; i++) {
      outcome =
          run(
              operands.get(i).equals("-")
                  ? standardInput()
                  : Launch.read(operands.get(i), dialects, host),
              host);
    }
    return end(outcome);
  }

  public int code(String code, List<String> arguments) {
    requireDialect("-e");
    return end(run(Source.of("<command line>", code), host(arguments)));
  }

  private Outcome run(Source source, Host host) {
    // The built-ins are not needed until the source is parsed, so another core can read them.
    for (Dialect dialect : dialects.forFile(source.name())) {
      Threads.start("library", dialect::library);
    }
    Launch launch = new Launch(dialects, dialectId, host);
    current = launch;
    return launch.run(source);
  }

  private int end(Outcome outcome) {
    while (ending.getAndSet(true)) {
      // Another thread is ending the process, with its own message and status.
      LockSupport.park();
    }
    return console.report(outcome);
  }

  private void halt(Outcome reason) {
    if (abort(reason)) {
      Runtime.getRuntime().halt(reason.status());
    }
  }

  private boolean abort(Outcome reason) {
    if (ending.getAndSet(true)) {
      return false;
    }
    Launch launch = current;
    try {
      if (launch != null) {
        Threads.start("flush", () -> launch.abort(reason)).join(FLUSH_MILLIS);
      }
    } catch (InterruptedException impatient) {
      Thread.currentThread().interrupt();
    }
    console.report(reason);
    return true;
  }

  private Source standardInput() {
    requireDialect("standard input");
    try {
      return Source.of("<stdin>", Source.readText(System.in));
    } catch (IOException unreadable) {
      throw UsageError.file("read", "standard input", unreadable);
    }
  }

  private void requireDialect(String origin) {
    if (dialectId == null) {
      throw new UsageError(
          "code from " + origin + " needs --lang", "`lang list` shows the dialects");
    }
  }

  private Host host(List<String> arguments) {
    return console.host().invoked(flags, arguments, dialects.extensions());
  }
}
