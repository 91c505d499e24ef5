package lang.core.runtime;

import java.util.function.Supplier;
import lang.core.internal.runtime.DeepStacks;

/**
 * The threads that programs run on. None of them keeps the JVM alive, and whatever kills one goes
 * to the JVM's default handler.
 */
public final class Threads {
  private Threads() {}

  /** Starts a thread that does not keep the JVM alive. */
  public static Thread start(String name, Runnable task) {
    return DeepStacks.start(name, false, task);
  }

  /** Starts a thread with a stack that is deep enough for a program's calls and data. */
  public static Thread startDeep(String name, Runnable task) {
    return DeepStacks.start(name, true, task);
  }

  /**
   * Does work that has no effects, such as printing nested data to a string, on a stack that is
   * deep enough.
   */
  public static <T> T deeply(Supplier<T> work) {
    try {
      return work.get();
    } catch (StackOverflowError overflow) {
      if (DeepStacks.isOnDeepStack()) {
        throw overflow;
      }
      return DeepStacks.onDeepStack(work);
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
}
