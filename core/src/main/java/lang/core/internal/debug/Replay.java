package lang.core.internal.debug;

import org.jspecify.annotations.Nullable;

/**
 * A run that takes the user back: it repeats the program in silence, up to a moment. To go back to
 * the last breakpoint takes two, a <em>search</em> that notes the hits up to the present, and then
 * one to the last of them.
 */
final class Replay {
  final Moment target;

  /** What the stop at the target is to say. */
  final Pause.Reason reason;

  final BreakpointChecker.Hits hits;
  final boolean hasDiverged;

  /** In a search, the replay to the latest hit so far, or else to the start; otherwise null. */
  @Nullable Replay found;

  /** How many calls must still return, once the target's step has been reached. */
  int returnsLeft;

  private Replay(
      Moment target, Pause.Reason reason, BreakpointChecker.Hits hits, boolean hasDiverged) {
    this.target = target;
    this.reason = reason;
    this.hits = hits;
    this.hasDiverged = hasDiverged;
    this.returnsLeft = target.returns();
  }

  static Replay to(Moment target) {
    return new Replay(target, Pause.Reason.STEP, BreakpointChecker.Hits.NONE, false);
  }

  static Replay toStart() {
    return new Replay(Moment.START, Pause.Reason.ENTRY, BreakpointChecker.Hits.NONE, false);
  }

  static Replay toHit(Moment target, BreakpointChecker.Hits hits) {
    return new Replay(target, Pause.Reason.BREAKPOINT, hits, false);
  }

  /** In place of a replay that has taken another course than the first run. */
  static Replay afterDiverging(Moment target) {
    return new Replay(target, Pause.Reason.STEP, BreakpointChecker.Hits.NONE, true);
  }

  static Replay searchUpTo(long time) {
    Replay search = to(Moment.at(time));
    search.found = toStart();
    return search;
  }
}
