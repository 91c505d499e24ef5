package lang.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import lang.core.internal.engine.Launch;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.Status;
import lang.core.runtime.UsageError;
import org.jspecify.annotations.Nullable;

/**
 * Ends the process, with the run's output flushed and its reports written. {@link Main} and {@link
 * ProgramRun} exit only through it, because a time limit, Ctrl-C and a full heap may each ask at
 * once from their own threads. The first to ask sets the status, and the process ends whatever goes
 * wrong after that.
 */
final class Ending implements Thread.UncaughtExceptionHandler {
  /** How long an ending run may take to write its output, in case the reader has stalled. */
  private static final long FLUSH_MILLIS = 2000;

  /** How long the others wait for the thread that is ending the process, before they do it. */
  private static final long PATIENCE_NANOS = 5_000_000_000L;

  /** Ready beforehand, since a full heap has no room to word it. */
  private static final byte[] OUT_OF_MEMORY = "error: out of memory\n".getBytes(UTF_8);

  private static final int UNCLAIMED = -1;

  private final Console console;
  private final AtomicInteger status = new AtomicInteger(UNCLAIMED);
  private final List<Runnable> lastWork = new CopyOnWriteArrayList<>();
  private volatile @Nullable Launch running;

  Ending(Console console) {
    this.console = console;
  }

  /** Adds work to do before the process ends, however it does. */
  void before(Runnable work) {
    lastWork.add(work);
  }

  /** Names the run whose output must be written if it is cut short. */
  void watch(Launch launch) {
    running = launch;
  }

  /** Ends the process from outside the run, with all its output so far written. */
  void abort(Outcome reason) {
    end(reason, running);
  }

  /** Ends the process for what was thrown and that no thread caught. */
  @Override
  public void uncaughtException(Thread dying, Throwable thrown) {
    try {
      abort(Outcome.of(thrown));
    } catch (VirtualMachineError | LinkageError full) {
      // A full heap also breaks the classes and lambdas that are first needed to report it.
      if (status.compareAndSet(UNCLAIMED, Status.PROGRAM_ERROR)) {
        console.printError(OUT_OF_MEMORY);
      }
      awaitEnd(PATIENCE_NANOS / 10);
    }
  }

  /** Ends the process after the command has run its course. */
  void finish(Outcome outcome) {
    end(outcome, null);
  }

  private void end(Outcome outcome, @Nullable Launch unfinished) {
    if (!status.compareAndSet(UNCLAIMED, outcome.status())) {
      awaitEnd(PATIENCE_NANOS * (1 + 5L * lastWork.size()));
    }
    try {
      if (unfinished != null) {
        flush(unfinished, outcome);
      }
      console.show(outcome.errors());
      for (Runnable work : lastWork) {
        work.run();
      }
    } catch (UsageError unwritable) {
      console.show(List.of(unwritable.toDiagnostic()));
      status.compareAndSet(Status.SUCCESS, Status.USAGE);
    } catch (VirtualMachineError | LinkageError full) {
      console.printError(OUT_OF_MEMORY);
    } finally {
      awaitEnd(0);
    }
  }

  private static void flush(Launch launch, Outcome reason) {
    try {
      Thread flushing = new Thread(() -> launch.abort(reason), "lang-flush");
      // The reason for the ending is being reported already, and matters more.
      flushing.setUncaughtExceptionHandler((dying, error) -> {});
      flushing.start();
      flushing.join(FLUSH_MILLIS);
    } catch (InterruptedException impatient) {
      Thread.currentThread().interrupt();
    }
  }

  /** Nothing is left to clean up, and a normal exit would wait for the JIT compiler. */
  private void awaitEnd(long nanos) {
    for (long deadline = System.nanoTime() + nanos; deadline - System.nanoTime() > 0; ) {
      LockSupport.parkNanos(deadline - System.nanoTime());
    }
    Runtime.getRuntime().halt(status.get());
  }
}
