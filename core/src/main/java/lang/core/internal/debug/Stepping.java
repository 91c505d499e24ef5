package lang.core.internal.debug;

import org.jspecify.annotations.Nullable;

/**
 * The user's command to step in, over or out, while it is under way. It knows where it is to end.
 */
final class Stepping {
  /** Where it began. */
  final Moment origin;

  /** The function that a step out waits for, or null for another kind of step. */
  final StepSite.@Nullable Function awaited;

  private final ShadowStack stack;

  /** The task in which it must end, or -1 for any. */
  private final int task;

  /** It ends at a step in a call that this frame, or a shallower one, has made. */
  private int deepestCaller = Integer.MAX_VALUE;

  private boolean awaitsTailCall;

  /** Whether a call with no caller has ended, so that a step out ends where another begins. */
  private boolean awaitsNewCall;

  /** How many calls a step out leaves. */
  final int calls;

  /** Begins at a pause. In a task that is not running, any kind leads to that task's next step. */
  Stepping(Debugger.Resume kind, ShadowStack stack, Pause from) {
    this.stack = stack;
    // A dialect that does not tell which task is running cannot have a step end in one.
    boolean isRunning = from.focus() == from.runningTask();
    this.task = isRunning ? from.debugger.runningTask() : from.focus();
    this.origin = from.moment;
    this.calls = kind == Debugger.Resume.STEP_OUT ? from.chosenFrame() + 1 : 1;
    Activation call =
        isRunning ? from.activations().skip(calls - 1L).findFirst().orElse(null) : null;
    this.awaited = kind == Debugger.Resume.STEP_OUT && call != null ? call.site().function : null;
    if (kind != Debugger.Resume.STEP_IN && call != null) {
      stayIn(call);
    }
  }

  boolean concerns(int runningTask) {
    return task < 0 || task == runningTask;
  }

  boolean endsAt(Activation call) {
    return stack.callerOf(call.frame()) <= deepestCaller
        || (awaitsNewCall && call.site().role == StepSite.Role.FIRST_STEP);
  }

  /** The watched call makes a tail call. Tells whether the step needs that call's result. */
  boolean onTailCall() {
    awaitsTailCall = awaited != null;
    if (awaitsTailCall) {
      stack.watched = ShadowStack.NO_FRAME;
    }
    return awaitsTailCall;
  }

  /**
   * The watched call, or its tail call, has returned. Tells whether the step ends now, in the
   * caller.
   */
  boolean onReturn(boolean ofTailCall) {
    if (ofTailCall != awaitsTailCall) {
      return false;
    }
    Activation caller = stack.from(stack.top);
    if (caller != null && awaited == null) {
      stayIn(caller);
    } else if (caller == null) {
      stack.watched = ShadowStack.NO_FRAME;
      awaitsNewCall = true;
    }
    return caller != null && awaited != null;
  }

  private void stayIn(Activation call) {
    // A tail call leaves a frame of another size in the place of this one, but the same caller.
    stack.watched = stack.callerOf(call.frame());
    // A step out ends at a step only if an error has ended the call, and a caller has caught it.
    deepestCaller = awaited == null ? stack.watched : stack.watched - 1;
  }
}
