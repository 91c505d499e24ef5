package lang.core.runtime;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import lang.core.internal.Internal;

/**
 * The threads that programs run on. None of them keeps the JVM alive, and whatever kills one goes
 * to the JVM's default handler.
 */
public final class Threads {
  /** The machine's memory in bytes, where the launcher has found it. A stack must fit in it. */
  private static final long MACHINE = Long.getLong("lang.machine", 1 << 20) << 20;

  /** Room for well over a million small calls, yet full within a second or two. */
  private static final long PROGRAM_STACK = Math.min(256L << 20, MACHINE / 4);

  /** Passes recurse over trees as deep as the longest chain of operators. */
  private static final long COMPILER_STACK_PER_CHARACTER = 2048;

  private static final long LARGEST_STACK = Math.min(2000L << 20, MACHINE / 3);
  private static final long SMALLEST_STACK = 16L << 20;

  private Threads() {}

  public static Thread start(String name, Runnable task) {
    return start(name, 0, task);
  }

  /** Starts a thread with a stack that is deep enough for a program's calls and data. */
  public static Thread startDeep(String name, Runnable task) {
    return start(name, PROGRAM_STACK, task);
  }

  /** Runs a pass on a stack that is deep enough for any source of this length, and waits for it. */
  @Internal
  public static <T> T compile(int length, Supplier<T> pass) {
    FutureTask<T> task = new FutureTask<>(pass::get);
    start(
        "compiler",
        Math.min(LARGEST_STACK, SMALLEST_STACK + COMPILER_STACK_PER_CHARACTER * length),
        task);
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
    try {
      thread.start();
    } catch (OutOfMemoryError refused) {
      // The system may limit the address space, and most programs need little of their stack.
      if (stack <= SMALLEST_STACK) {
        throw refused;
      }
      return start(name, stack / 2, task);
    }
    return thread;
  }
}
