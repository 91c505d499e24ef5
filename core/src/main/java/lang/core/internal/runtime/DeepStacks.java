package lang.core.internal.runtime;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import lang.core.runtime.Stop;
import lang.core.runtime.Threads;

/**
 * Starts lang's own threads, and moves work to one whose stack is deep enough. Programs and the
 * compiler's passes both recurse far deeper than a usual thread allows.
 */
public final class DeepStacks {
  /** The machine's memory in bytes, where the launcher has found it. A stack must fit in it. */
  private static final long MACHINE = Long.getLong("lang.machine", 1 << 20) << 20;

  /** Room for well over a million small calls, yet full within a second or two. */
  private static final long PROGRAM_STACK = Math.min(256L << 20, MACHINE / 4);

  /**
   * For code with larger frames: embedded code passes its depth along, and instrumented code keeps
   * copies of its variables, which shows most until HotSpot has fully optimised it.
   */
  private static final long LARGE_FRAMES_STACK = Math.min(2 * PROGRAM_STACK, MACHINE / 4);

  /** Passes recurse over trees as deep as the longest chain of operators. */
  private static final long COMPILER_STACK_PER_CHARACTER = 2048;

  private static final long LARGEST_STACK = Math.min(2000L << 20, MACHINE / 3);
  private static final long SMALLEST_STACK = 16L << 20;

  /** A source this short fits on any stack. */
  private static final int SHORT_SOURCE = 200;

  /**
   * A source this short is compiled on the program's own stack, if the caller is on one. Starting a
   * thread would take longer than the passes.
   */
  private static final long MODEST_SOURCE = PROGRAM_STACK / 16 / COMPILER_STACK_PER_CHARACTER;

  /** How long cancelled work may take to notice, before it is left behind. */
  public static final long GRACE_MILLIS = 1000;

  private static final class Helper extends Thread {
    final Thread origin = origin();
    final long stack;

    Helper(String name, long stack, Runnable task) {
      super(null, task, "lang-" + name, stack);
      this.stack = stack;
    }
  }

  private DeepStacks() {}

  public static Thread start(String name, boolean isDeep, Runnable task) {
    return start(name, isDeep ? PROGRAM_STACK : 0, task);
  }

  /** Starts the thread of a program that runs under the debugger or another observer. */
  public static Thread startObserved(Runnable task) {
    return start("program", LARGE_FRAMES_STACK, task);
  }

  /** For an executor, which starts its threads itself. */
  public static Thread newDeepThread(String name, Runnable task) {
    return new Helper(name, PROGRAM_STACK, task);
  }

  public static boolean isOnDeepStack() {
    return Thread.currentThread() instanceof Helper helper && helper.stack > 0;
  }

  /** Does work that compiles many sources on a stack where most need no thread of their own. */
  public static <T> T compileMany(Supplier<T> work) {
    return hasProgramStack() ? work.get() : await("compiler", PROGRAM_STACK, work);
  }

  private static boolean hasProgramStack() {
    return Thread.currentThread() instanceof Helper helper && helper.stack >= PROGRAM_STACK;
  }

  /** Runs a pass on a stack that is deep enough for any source of this length, and waits for it. */
  public static <T> T compile(int length, Supplier<T> pass) {
    if (length <= SHORT_SOURCE || (length <= MODEST_SOURCE && hasProgramStack())) {
      return pass.get();
    }
    return await(
        "compiler",
        Math.min(LARGEST_STACK, SMALLEST_STACK + COMPILER_STACK_PER_CHARACTER * length),
        pass);
  }

  /** Does the work on a deep stack and waits for it. An interrupt is passed on to it. */
  public static <T> T onDeepStack(Supplier<T> work) {
    return await("program", LARGE_FRAMES_STACK, work);
  }

  /** The thread outside lang for which this one works, or else this one. */
  public static Thread origin() {
    return Thread.currentThread() instanceof Helper helper ? helper.origin : Thread.currentThread();
  }

  private static <T> T await(String name, long stack, Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    Thread thread = start(name, stack, task);
    try {
      return task.get();
    } catch (ExecutionException thrown) {
      throw Threads.unchecked(requireNonNull(thrown.getCause()));
    } catch (InterruptedException interrupted) {
      thread.interrupt();
      awaitBriefly(thread);
      throw Stop.cancellation();
    }
  }

  private static void awaitBriefly(Thread thread) {
    try {
      thread.join(GRACE_MILLIS);
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    }
  }

  private static Thread start(String name, long stack, Runnable task) {
    Thread thread = new Helper(name, stack, task);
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
