package lang.ticktock.explore;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class StateCacheTest {
  private static final int STATES = 20_000;

  @Test
  void withRoomItKnowsEveryState() {
    assertEquals(STATES, remembered(new StateCache(1 << 24)));
  }

  @Test
  void withoutRoomItForgetsButIsNeverWrong() {
    int count = remembered(new StateCache(1 << 16));
    assertTrue(count > 0 && count <= 1024, "it remembers " + count);
  }

  /** Gives each state two summaries in turn, and counts those that still have the second. */
  private static int remembered(StateCache known) {
    long[] fingerprints = new SplittableRandom(1).longs(STATES).toArray();
    for (int i = 0; i < STATES; i++) {
      known.put(fingerprints[i], SearchSummary.CUT);
      known.put(fingerprints[i], summaryOf(i));
    }
    int count = 0;
    for (int i = 0; i < STATES; i++) {
      SearchSummary found = known.get(fingerprints[i]);
      if (found != null) {
        assertEquals(summaryOf(i), found);
        count++;
      }
    }
    return count;
  }

  private static SearchSummary summaryOf(int state) {
    return new SearchSummary(new BitSet(), state % 300, false);
  }
}
