package lang.cli;

import java.util.concurrent.locks.LockSupport;
import lang.core.runtime.Threads;

/**
 * Watches for a heap that is nearly full of live data, so that a run or a REPL entry can fail at
 * once with "out of memory". Left alone, the JVM would go on for minutes, with collections that
 * each free almost nothing.
 */
public final class HeapWatch {
  private static final long INTERVAL_NANOS = 100_000_000;
  private static final double SUSPECT = 0.9;
  private static final double HOPELESS = 0.85;

  private HeapWatch() {}

  /** Runs {@code onFull}, on a thread of its own, each time that the heap is found full. */
  public static void start(Runnable onFull) {
    Threads.start(
        "heap",
        () -> {
          while (true) {
            awaitFull();
            onFull.run();
            LockSupport.parkNanos(10 * INTERVAL_NANOS);
          }
        });
  }

  private static void awaitFull() {
    do {
      while (fullness() < SUSPECT) {
        LockSupport.parkNanos(INTERVAL_NANOS);
      }
      System.gc();
    } while (fullness() < HOPELESS);
  }

  private static double fullness() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
  }
}
