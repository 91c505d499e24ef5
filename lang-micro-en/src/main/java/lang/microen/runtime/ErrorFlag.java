package lang.microen.runtime;

import lang.core.runtime.Context;
import lang.core.runtime.Service;

/** The flag that {@code return !?} sets and {@code ?} tests. */
public final class ErrorFlag implements Service {
  private boolean raised;

  public ErrorFlag(Context context) {}

  public static void raise(ErrorFlag flag) {
    flag.raised = true;
  }

  /** Yields the flag, and clears it. */
  public static boolean take(ErrorFlag flag) {
    boolean raised = flag.raised;
    flag.raised = false;
    return raised;
  }
}
