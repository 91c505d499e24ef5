package lang.core.internal.debug;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The debugger's own copy of a program's call stack. It is on the heap, so the calls can be read
 * during a pause and outlast an error; a tail call replaces a frame here as it does in the JVM.
 * Instrumented code calls the static methods.
 *
 * <p>A frame is known by the index of its last slot, which holds its caller, the number of the step
 * site that it has reached, and its innermost {@link HeapFrame}. The slots below hold its
 * variables, unless it makes closures. So a deeper call has a greater index, and 0 is no call.
 */
public final class ShadowStack extends VariableSlots {
  private static final int NO_SITE = -1;

  final List<StepSite> sites = new ArrayList<>();
  int top;

  ShadowStack() {
    super(256);
  }

  @SuppressWarnings("ReferenceEquality") // Identity is the question.
  public static int enter(ShadowStack stack, Object heapFrame, int parameters, int variables) {
    int frame = stack.top + variables + 1;
    if (frame >= stack.references.length) {
      stack.grow(2 * frame);
    }
    for (int index = parameters + 1; index <= variables; index++) {
      stack.clear(frame - index);
    }
    stack.set(frame, stack.top, NO_SITE);
    // The slot mostly holds it already, and storing a reference costs the collector's barrier.
    if (stack.references[frame] != heapFrame) {
      stack.references[frame] = heapFrame;
    }
    stack.top = frame;
    return frame;
  }

  /** Begins a region that makes closures. */
  public static HeapFrame open(
      ShadowStack stack, int frame, DebugInfo.Region region, Object outer) {
    HeapFrame opened = new HeapFrame(region, outer instanceof HeapFrame some ? some : null);
    stack.references[frame] = opened;
    return opened;
  }

  /**
   * What the frame held stays until another call takes its slots: clearing them would slow every
   * call.
   */
  public static void leave(ShadowStack stack, int frame) {
    stack.top = stack.callerOf(frame);
  }

  /** Drops the calls above a frame, as after a caught error, and lets go of what they held. */
  public static void resume(ShadowStack stack, int frame) {
    for (int slot = stack.top; slot > frame; slot--) {
      stack.references[slot] = null;
    }
    stack.top = frame;
  }

  void reach(int frame, StepSite site) {
    words[2 * frame + 1] = site.number;
  }

  @Nullable StepSite siteOf(int frame) {
    int number = (int) words[2 * frame + 1];
    return number == NO_SITE ? null : sites.get(number);
  }

  /**
   * The innermost call from this frame outwards. One that has reached no step is the dialect's own
   * doing, and is left out.
   */
  @Nullable Activation from(int innermost) {
    for (int frame = innermost; frame > 0; frame = callerOf(frame)) {
      StepSite site = siteOf(frame);
      if (site != null) {
        return new Activation(this, frame, site);
      }
    }
    return null;
  }

  int callerOf(int frame) {
    return (int) words[2 * frame];
  }

  private void grow(int slots) {
    words = Arrays.copyOf(words, 2 * slots);
    references = Arrays.copyOf(references, slots);
  }
}
