package lang.core.internal.debug;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The debugger's own copy of a program's call stack. It is on the heap, so the calls can be read
 * during a pause and outlast an error; a tail call replaces a frame here as it does in the JVM.
 * Instrumented code calls the static methods, which call the {@link Debugger} only if it has asked.
 *
 * <p>A frame is known by the index of its last slot, which holds its caller, the <em>stamp</em> of
 * the step that it has reached, and its innermost {@link HeapFrame}. The slots below hold its
 * variables, unless it makes closures. So a deeper call has a greater index, and 0 is no call.
 *
 * <p>Time is logical: each step adds one {@link #TICK}, so every run of a program passes the same
 * step at the same time. A stamp is a step's time plus the number of its {@link StepSite}, so that
 * one store records both.
 */
public final class ShadowStack extends VariableSlots {
  /** The time that a step takes. The bits below it are left for a site's number. */
  static final long TICK = 1 << 22;

  /** Here time wraps around, before it can overflow. */
  static final long LAST_TIME = 1L << 62;

  static final int NO_FRAME = -1;

  final List<StepSite> sites = new ArrayList<>();
  int top;
  long time;

  /** From this time on, each step traps: it calls the debugger. */
  long trapTime;

  /**
   * Set by another thread to make the next step trap. Reading it is slow, so only loops do, and
   * functions that call others.
   */
  volatile boolean isInterrupted;

  /** The debugger is told when a call that this frame has made returns. */
  int watched = NO_FRAME;

  /** The stamp of the last step that made a tail call, and the time at which it did. */
  long tailCaller;

  long tailCallTime;

  private final Debugger debugger;

  ShadowStack(Debugger debugger) {
    super(256);
    this.debugger = debugger;
  }

  /**
   * The innermost frame. A function reads it on entry and keeps it in a variable, so that it can
   * pop its own frame without a load from memory.
   */
  public static int top(ShadowStack stack) {
    return stack.top;
  }

  @SuppressWarnings("ReferenceEquality") // Identity is the question.
  public static int enter(
      ShadowStack stack, int caller, Object heapFrame, int parameters, int variables) {
    int frame = caller + variables + 1;
    if (frame >= stack.references.length) {
      stack.grow(2 * frame);
    }
    for (int index = parameters + 1; index <= variables; index++) {
      stack.clear(frame - index);
    }
    stack.set(frame, caller, 0);
    // The slot usually holds this heap frame already, and storing a reference would cost the
    // garbage collector's write barrier.
    if (stack.references[frame] != heapFrame) {
      stack.references[frame] = heapFrame;
    }
    stack.top = frame;
    return frame;
  }

  public static void poll(ShadowStack stack) {
    if (stack.isInterrupted) {
      stack.trapTime = 0;
    }
  }

  /** {@code number} is the site's, given as a constant to spare a load. */
  public static void step(ShadowStack stack, int frame, StepSite site, long number) {
    long now = stack.time + TICK;
    stack.time = now;
    if (now >= stack.trapTime || site.isArmed) {
      stack.report(frame, site);
    } else {
      stack.words[2 * frame + 1] = now + number;
    }
  }

  /** Moves the frame to a site within its present step. */
  public static void move(ShadowStack stack, int frame, long number) {
    stack.words[2 * frame + 1] = timeOf(stack.stampOf(frame)) + number;
  }

  /** Begins a region that makes closures. */
  public static HeapFrame open(
      ShadowStack stack, int frame, DebugInfo.Region region, Object outer) {
    HeapFrame opened = new HeapFrame(region, outer instanceof HeapFrame some ? some : null);
    stack.references[frame] = opened;
    return opened;
  }

  public static void leave(ShadowStack stack, int caller, long result) {
    if (stack.pop(caller)) {
      returned(stack, result);
    }
  }

  public static void leave(ShadowStack stack, int caller, double result) {
    if (stack.pop(caller)) {
      returned(stack, result);
    }
  }

  public static void leave(ShadowStack stack, int caller, Object result) {
    if (stack.pop(caller)) {
      returned(stack, result);
    }
  }

  /**
   * Leaves a frame before its tail call, and tells whether the user waits for its result. That one
   * call is then made as an ordinary one, and followed by {@link #tailCallReturned}.
   */
  public static boolean leaveForTailCall(ShadowStack stack, int frame, int caller) {
    stack.tailCaller = stack.stampOf(frame);
    stack.tailCallTime = stack.time;
    return stack.pop(caller) && stack.debugger.onTailCall();
  }

  public static void tailCallReturned(ShadowStack stack, Object result) {
    stack.debugger.onReturn(result, true);
  }

  /**
   * Records a call's last step as its task's, which may go on in another call. Only concurrent
   * dialects need it.
   */
  public static void noteLastStep(ShadowStack stack, int frame) {
    stack.debugger.noteLastStep(stack.stampOf(frame));
  }

  /** Drops the calls above a frame, as after a caught error, and lets go of what they held. */
  public static void resume(ShadowStack stack, int frame) {
    for (int slot = stack.top; slot > frame; slot--) {
      stack.references[slot] = null;
    }
    stack.top = frame;
  }

  static long timeOf(long stamp) {
    return stamp & -TICK;
  }

  long stampOf(int frame) {
    return words[2 * frame + 1];
  }

  /** Null for the stamp of a frame that has reached no step. */
  @Nullable StepSite siteOf(long stamp) {
    return stamp < TICK ? null : sites.get((int) (stamp - timeOf(stamp)));
  }

  /**
   * The innermost call from this frame outwards. One that has reached no step is the dialect's own
   * doing, and is left out.
   */
  @Nullable Activation from(int innermost) {
    for (int frame = innermost; frame > 0; frame = callerOf(frame)) {
      StepSite site = siteOf(stampOf(frame));
      if (site != null) {
        return new Activation(this, frame, site);
      }
    }
    return null;
  }

  int callerOf(int frame) {
    return (int) words[2 * frame];
  }

  /** Does work that runs the program's functions, after which no trace of their calls is left. */
  <T> T withSavedState(Supplier<T> work) {
    int paused = top;
    long[] saved = {time, trapTime, tailCaller, tailCallTime};
    trapTime = 0;
    try {
      return work.get();
    } finally {
      resume(this, paused);
      time = saved[0];
      trapTime = saved[1];
      tailCaller = saved[2];
      tailCallTime = saved[3];
    }
  }

  private void report(int frame, StepSite site) {
    long previous = stampOf(frame);
    words[2 * frame + 1] = time + site.number;
    debugger.onStep(new Activation(this, frame, site), previous);
  }

  private static void returned(ShadowStack stack, Object result) {
    stack.debugger.onReturn(result, false);
  }

  /**
   * Tells whether the caller is watched. What the frame held stays until another call takes its
   * slots: clearing them would slow every call.
   */
  private boolean pop(int caller) {
    top = caller;
    return caller == watched;
  }

  private void grow(int slots) {
    words = Arrays.copyOf(words, 2 * slots);
    references = Arrays.copyOf(references, slots);
  }
}
