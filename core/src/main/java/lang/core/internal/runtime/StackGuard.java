package lang.core.internal.runtime;

import java.lang.reflect.Method;
import java.util.Arrays;
import lang.core.ir.Operation;
import lang.core.runtime.Context;
import lang.core.runtime.Service;

/**
 * Keeps an embedded script from overflowing its host's stack. Code that is compiled for a host's
 * thread counts its depth, and past the limit asks the guard to go on with the call on a thread
 * with a deep stack.
 */
public final class StackGuard implements Service {
  /**
   * How depth is counted, and how much of it a host's stack is trusted with.
   *
   * @param depth the most calls on the host's stack; the usual number take well under 256 KB
   * @param bytesPerCall a routine counts as one more call for so many bytes, since its frame may be
   *     as large
   * @param callsBetween what a built-in between a routine and a closure counts as
   * @param moves more moves in one run than this mean a loop that happens to stand at the limit
   */
  public record Limits(int depth, int bytesPerCall, int callsBetween, int moves) {}

  /**
   * The depth from which calls count once they are on a deep stack. It is so far below the limit
   * that they never reach it.
   */
  private static final int MOVED = Integer.MIN_VALUE / 2;

  private int noted;
  private int moves;
  private boolean isStretched;

  public StackGuard(Context context) {}

  public static void note(StackGuard guard, int calls) {
    guard.noted = calls;
  }

  public static int noted(StackGuard guard) {
    return guard.noted;
  }

  /** Begins a run from the host's own code. */
  public void reset() {
    noted = 0;
    moves = 0;
  }

  /** Calls the routine that called this again, with the same arguments, on a deep stack. */
  public static Object moved(
      StackGuard guard, Limits limits, RoutineAddress address, Object[] arguments) {
    Method routine =
        address.find(
            StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .getCallerClass()
                .getClassLoader());
    Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
    int before = guard.noted;
    if (DeepStacks.isOnDeepStack()) {
      // Actors share the guard, so their count can drift upwards, but their stacks are deep
      // already.
      all[arguments.length] = MOVED;
      return Operation.invoke(routine, all);
    }
    // Many moves mean a loop whose calls just cross the limit. It may go a little deeper on the
    // host's stack, rather than start a thread in each round.
    boolean stays = ++guard.moves > limits.moves() && !guard.isStretched;
    all[arguments.length] = stays ? limits.depth() / 2 : MOVED;
    boolean wasStretched = guard.isStretched;
    guard.isStretched |= stays;
    try {

      return stays
          ? Operation.invoke(routine, all)
          : DeepStacks.onDeepStack(() -> Operation.invoke(routine, all));

    } finally {
      guard.noted = before;
      guard.isStretched = wasStretched;
    }
  }
}
