package lang.core.runtime;

/**
 * Ends a run without an error of the program: by its own {@code exit}, a closed pipe or
 * cancellation.
 */
public final class Stop extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The status of a run that was cancelled. */
  public static final int CANCELLED = 130;

  private final int status;
  private final boolean cancelled;

  private Stop(int status, boolean cancelled) {
    super(null, null, false, false);
    this.status = status;
    this.cancelled = cancelled;
  }

  /** Throw it to end the program with this status. */
  public static Stop exit(int status) {
    return new Stop(status, false);
  }

  /** Throw it to end a run that was cancelled. */
  public static Stop cancellation() {
    return new Stop(CANCELLED, true);
  }

  /** The status to exit with. */
  public int status() {
    return status;
  }

  /** Whether the run was stopped from outside. */
  public boolean isCancellation() {
    return cancelled;
  }
}
