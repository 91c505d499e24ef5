package lang.ticktock.explore;

import java.util.BitSet;

/**
 * What can happen from a world on, with up to so many departures, and whether a run from it was
 * cut.
 */
record Future(BitSet effects, int departures, boolean isCut) {
  static final int UNLIMITED = Integer.MAX_VALUE;
  static final Future NOTHING = new Future(new BitSet(), UNLIMITED, false);

  /** Also stands for a world of the current run: to meet it again is to go round for ever. */
  static final Future CUT = new Future(new BitSet(), UNLIMITED, true);
}
