package lang.core.internal.debug;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Follows one {@link Replay} for the {@link Debugger}, and says when it has arrived, or which
 * replay must follow it. A replay <em>diverges</em> if the first run's course depended on what the
 * user changed. It is then at another site at its target's time, or it ends before that.
 */
final class ReplayController {
  private final ExecutionHistory history;
  private Replay replay;

  /** In a search, the way to the latest hit so far. */
  private Replay.Seek lastHit = Replay.Seek.START;

  private int stepsOutLeft;

  ReplayController(Replay replay, ExecutionHistory history) {
    this.replay = replay;
    this.history = history;
    this.stepsOutLeft = replay.target().stepsOut();
  }

  boolean isSearching() {
    return replay instanceof Replay.Search;
  }

  boolean hasDiverged() {
    return replay instanceof Replay.Seek seek && seek.hasDiverged();
  }

  long targetTime() {
    return replay.target().time();
  }

  /** Takes note of a step, and yields the replay that must now take this one's place, if any. */
  Optional<Replay> onStep(Activation call, BreakpointChecker.Hits hits) {
    Moment now = Moment.of(call.stamp(), call.stack());
    if (replay instanceof Replay.Search search
        && now.time() <= search.lastStep()
        && !hits.breakpoints().isEmpty()) {
      lastHit = new Replay.Seek(now, Pause.Reason.BREAKPOINT, hits, false);
    }
    if (now.time() != targetTime()) {
      return Optional.empty();
    }
    if (replay.target().site() != Moment.UNKNOWN && replay.target().site() != now.site()) {
      Optional<Replay> fallback = history.fallbackFor(replay);
      // If nothing is likelier to be reached, the user is left here, with the warning.
      replay = Replay.Seek.afterDiverging(now);
      stepsOutLeft = 0;
      return fallback;
    }
    return isSearching() ? Optional.of(lastHit) : Optional.empty();
  }

  /** The replay that must follow one whose program has ended, unless it can stop at its error. */
  Optional<Replay> onEnd(boolean hasFailed) {
    boolean wasToStart = replay.target().equals(Moment.START);
    stepsOutLeft = 0;
    return history
        .fallbackFor(replay)
        .or(() -> isSearching() ? Optional.of(lastHit) : Optional.empty())
        .or(
            () ->
                hasFailed || wasToStart
                    ? Optional.empty()
                    : Optional.of(Replay.Seek.afterDiverging(Moment.START)));
  }

  /** The replay, if the step at this time is its target's. */
  Replay.@Nullable Seek arrivingAt(long time) {
    return replay instanceof Replay.Seek seek && time == targetTime() ? seek : null;
  }

  /**
   * Counts off one of the steps out that lie between the target's step and the target, if any is
   * left.
   */
  boolean takeStepOut() {
    return stepsOutLeft-- > 0;
  }
}
