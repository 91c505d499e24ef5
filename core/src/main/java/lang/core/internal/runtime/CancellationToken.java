package lang.core.internal.runtime;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import lang.core.runtime.Stop;
import org.jspecify.annotations.Nullable;

/**
 * The one flag that says whether a run has been told to stop. Compiled code polls it, and whatever
 * may block instead, such as a scheduler, registers a callback.
 */
public final class CancellationToken {
  /** Why the run is to stop. */
  public enum Reason {
    INTERRUPTED,
    OUT_OF_MEMORY
  }

  private final List<Runnable> callbacks = new CopyOnWriteArrayList<>();
  private volatile @Nullable Reason reason;

  /** Ends the running code if the run was cancelled. */
  public static void poll(CancellationToken token) {
    if (token.reason != null) {
      throw Stop.cancellation();
    }
  }

  /** The same, for code on a host's own thread, which the host cancels by interrupting it. */
  public static void pollThread(CancellationToken token) {
    if (token.reason != null || Thread.currentThread().isInterrupted()) {
      throw Stop.cancellation();
    }
  }

  /** The callback runs on the cancelling thread, at each cancellation from now on. */
  public void onCancel(Runnable callback) {
    callbacks.add(callback);
  }

  public void cancel() {
    cancel(Reason.INTERRUPTED);
  }

  public void cancel(Reason why) {
    reason = why;
    callbacks.forEach(Runnable::run);
  }

  /** Null unless the run is cancelled. */
  public @Nullable Reason reason() {
    return reason;
  }

  /** Lets a session go on with its next entry. */
  public void reset() {
    reason = null;
  }

  /** Lets go of the callbacks of a run that has ended. */
  public void dropCallbacks() {
    callbacks.clear();
  }
}
