package lang.core.internal.engine;

import lang.core.runtime.Stop;

/** Exit statuses of {@code lang}. */
public final class Status {
  public static final int SUCCESS = 0;
  public static final int PROGRAM_ERROR = 1;
  public static final int USAGE = 2;
  public static final int FAULT = 70;
  public static final int TIMEOUT = 124;
  public static final int INTERRUPTED = Stop.CANCELLED;

  private Status() {}
}
