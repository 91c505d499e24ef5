package lang.core.internal.runtime;

import java.lang.reflect.Method;
import java.util.Arrays;
import lang.core.ir.Operation;
import lang.core.runtime.Context;
import lang.core.runtime.Service;
import lang.core.runtime.Threads;

/** How deep the calls of an embedded script are on its host's stack. */
public final class StackGuard implements Service {
  /** These many calls take well under 256 KB, even in the JVM's interpreter. */
  public static final int LIMIT = 500;

  /** Calls that have moved start so low that the deep stack is full before they reach the limit. */
  private static final int MOVED = Integer.MIN_VALUE / 2;

  /** So many moves in one run mean a loop that happens to stand at the limit. */
  private static final int MOST_MOVES = 4;

  private static final int LEEWAY = LIMIT / 2;

  private int noted;
  private int moves;
  private boolean isStretched;

  public StackGuard(Context context) {}

  public static void note(StackGuard depth, int calls) {
    depth.noted = calls;
  }

  public static int noted(StackGuard depth) {
    return depth.noted;
  }

  /** Begins a run from the host's own code. */
  public void reset() {
    noted = 0;
    moves = 0;
  }

  /** Calls the routine that called this again, with the same arguments, on a deep stack. */
  public static Object moved(StackGuard depth, RoutineAddress address, Object[] arguments) {
    Method routine =
        address.find(
            StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .getCallerClass()
                .getClassLoader());
    Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
    int before = depth.noted;
    // Such a loop may go a little further where it is, rather than start a thread in each round.
    boolean stays = ++depth.moves > MOST_MOVES && !depth.isStretched;
    all[arguments.length] = stays ? LIMIT - LEEWAY : MOVED;
    boolean wasStretched = depth.isStretched;
    depth.isStretched |= stays;
    try {

      return stays
          ? Operation.invoke(routine, all)
          : Threads.onDeepStack(() -> Operation.invoke(routine, all));

    } finally {
      depth.noted = before;
      depth.isStretched = wasStretched;
    }
  }
}
