package lang.core.internal.observe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The calls of a debugged program. They are on the heap, so they outlast an error, and a tail call
 * replaces one as it does the JVM's frame. Instrumented code calls the static methods.
 *
 * <p>A frame is known by its last slot, which holds its caller, the number of the station that it
 * has reached, and its innermost {@link Environment}. The slots below hold its variables, unless it
 * makes closures. So a deeper call has a greater number, and 0 is no call.
 */
public final class ShadowStack extends Copies {
  private static final int NO_STATION = -1;

  final List<Station> stations = new ArrayList<>();
  int top;

  ShadowStack() {
    super(256);
  }

  public static int enter(ShadowStack stack, Object environment, int parameters, int variables) {
    int frame = stack.top + variables + 1;
    if (frame >= stack.references.length) {
      stack.grow(2 * frame);
    }
    for (int index = parameters + 1; index <= variables; index++) {
      stack.clear(frame - index);
    }
    stack.set(frame, stack.top, NO_STATION);
    if (stack.references[frame] != environment) {
      stack.references[frame] = environment;
    }
    stack.top = frame;
    return frame;
  }

  /** Begins a region that makes closures. */
  public static Environment open(ShadowStack stack, int frame, Places.Region region, Object outer) {
    Environment opened = new Environment(region, outer instanceof Environment some ? some : null);
    stack.references[frame] = opened;
    return opened;
  }

  public static void leave(ShadowStack stack, int frame) {
    stack.top = stack.callerOf(frame);
  }

  /** Drops the calls that a caught error has ended. */
  public static void resume(ShadowStack stack, int frame) {
    stack.top = frame;
  }

  void reach(int frame, Station station) {
    words[2 * frame + 1] = station.number;
  }

  @Nullable Station stationOf(int frame) {
    int number = (int) words[2 * frame + 1];
    return number == NO_STATION ? null : stations.get(number);
  }

  /**
   * The innermost call from this frame outwards. One that has reached no step is the dialect's own
   * doing, and is left out.
   */
  @Nullable Activation from(int innermost) {
    for (int frame = innermost; frame > 0; frame = callerOf(frame)) {
      Station station = stationOf(frame);
      if (station != null) {
        return new Activation(this, frame, station);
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
