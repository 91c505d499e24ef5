package lang.ticktock.explore;

import java.util.BitSet;

/**
 * What can happen from a state on, with up to so many departures, and whether a run from it was
 * cut.
 */
record SearchSummary(BitSet effects, int departures, boolean isCut) {
  static final int UNLIMITED = Integer.MAX_VALUE;
  static final SearchSummary NOTHING = new SearchSummary(new BitSet(), UNLIMITED, false);

  /** Also stands for a state of the current run: to meet it again is to go round for ever. */
  static final SearchSummary CUT = new SearchSummary(new BitSet(), UNLIMITED, true);
}
