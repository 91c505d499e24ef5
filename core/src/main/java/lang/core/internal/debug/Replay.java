package lang.core.internal.debug;

/** A run that takes the user back: it repeats the program in silence, up to a moment. */
sealed interface Replay {
  Moment target();

  /**
   * A replay that stops at its target.
   *
   * @param hits the breakpoints to report there
   * @param hasDiverged whether it stands in for a replay that took another course than the first
   *     run
   */
  record Seek(Moment target, Pause.Reason reason, BreakpointChecker.Hits hits, boolean hasDiverged)
      implements Replay {
    static final Seek START =
        new Seek(Moment.START, Pause.Reason.ENTRY, BreakpointChecker.Hits.NONE, false);

    static Seek to(Moment target) {
      return new Seek(target, Pause.Reason.STEP, BreakpointChecker.Hits.NONE, false);
    }

    static Seek afterDiverging(Moment target) {
      return new Seek(target, Pause.Reason.STEP, BreakpointChecker.Hits.NONE, true);
    }
  }

  /**
   * A replay that only finds the last breakpoint that is hit, for a {@link Seek} to go to.
   *
   * @param lastStep the time of the last step whose hits count
   */
  record Search(Moment target, long lastStep) implements Replay {}
}
