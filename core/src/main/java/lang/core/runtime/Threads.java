package lang.core.runtime;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import lang.core.internal.Internal;

/** The threads that programs run on. None of them keeps the JVM alive. */
public final class Threads {
  /** Room for well over a million small calls, yet full within a second or two. */
  private static final long PROGRAM_STACK = 256L << 20;

  /** Passes recurse over trees as deep as the longest chain of operators. */
  private static final long COMPILER_STACK = 2000L << 20;

  private Threads() {}

  public static Thread start(String name, Runnable task) {
    return start(name, 0, task);
  }

  /** Starts a thread with a stack that is deep enough for a program's calls and data. */
  public static Thread startDeep(String name, Runnable task) {
    return start(name, PROGRAM_STACK, task);
  }

  /** Runs a pass on a stack that is deep enough for any source, and waits for it. */
  @Internal
  public static <T> T compile(Supplier<T> pass) {
    FutureTask<T> task = new FutureTask<>(pass::get);
    start("compiler", COMPILER_STACK, task);
    try {
      return task.get();
    } catch (ExecutionException thrown) {
      throw unchecked(requireNonNull(thrown.getCause()));
    } catch (InterruptedException interrupted) {
      throw Stop.cancellation();
    }
  }

  /** Passes on, as it is, what another thread or a reflective call threw. */
  public static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException exception
        ? exception
        : new IllegalStateException(thrown);
  }

  private static Thread start(String name, long stack, Runnable task) {
    Thread thread = new Thread(null, task, "lang-" + name, stack);
    thread.setDaemon(true);
    // A helper that dies of a full heap stays quiet: the program's own thread reports it.
    thread.setUncaughtExceptionHandler((dying, error) -> {});
    thread.start();
    return thread;
  }
}
