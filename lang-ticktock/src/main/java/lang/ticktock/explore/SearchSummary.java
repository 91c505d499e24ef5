package lang.ticktock.explore;

import java.util.BitSet;

/**
 * What the search has found from one state on. The {@link StateCache} keeps it, so that the state
 * need not be searched again.
 *
 * @param effects the effects of all the steps that can follow, as {@link PartialOrderReduction}
 *     numbers them
 * @param departures how many departures from the plain order the search was allowed, or {@link
 *     #UNLIMITED} if it left nothing out for lack of them
 * @param isCut whether some run was given up, because it was too long or went round in a circle
 */
record SearchSummary(BitSet effects, int departures, boolean isCut) {
  static final int UNLIMITED = Integer.MAX_VALUE;
  static final SearchSummary NOTHING = new SearchSummary(new BitSet(), UNLIMITED, false);

  /**
   * The summary of a run that was given up. It also marks the states on the current path, since a
   * run that meets one again would go round for ever.
   */
  static final SearchSummary CUT = new SearchSummary(new BitSet(), UNLIMITED, true);
}
