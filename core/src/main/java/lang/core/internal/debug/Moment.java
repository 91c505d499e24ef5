package lang.core.internal.debug;

/**
 * A point of a run that a replay can find again.
 *
 * @param time that of a step; see {@link ShadowStack}
 * @param site the number of that step's site, by which a replay checks that it has taken the same
 *     course, or {@link #UNKNOWN}
 * @param stepsOut how often one must step out from there, for a stop in a caller after a return
 */
record Moment(long time, int site, int stepsOut) {
  static final int UNKNOWN = -1;
  static final Moment START = at(ShadowStack.TICK);

  static Moment at(long time) {
    return new Moment(Math.max(time, ShadowStack.TICK), UNKNOWN, 0);
  }

  /** The step that a frame with this stamp is in. */
  static Moment of(long stamp, ShadowStack stack) {
    StepSite site = stack.siteOf(stamp);
    long time = ShadowStack.timeOf(stamp);
    return site == null || site.role == StepSite.Role.CALL
        ? at(time)
        : new Moment(time, site.number, 0);
  }

  Moment afterStepsOut(int more) {
    return new Moment(time, site, stepsOut + more);
  }
}
