package lang.ticktock.explore;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class KnownWorldsTest {
  private static final int WORLDS = 20_000;

  @Test
  void withRoomItKnowsEveryWorld() {
    assertEquals(WORLDS, remembered(new KnownWorlds(1 << 24)));
  }

  @Test
  void withoutRoomItForgetsButIsNeverWrong() {
    int count = remembered(new KnownWorlds(1 << 16));
    assertTrue(count > 0 && count <= 1024, "it remembers " + count);
  }

  /** Gives each world two futures in turn, and counts those that still have the second. */
  private static int remembered(KnownWorlds known) {
    long[] prints = new SplittableRandom(1).longs(WORLDS).toArray();
    for (int i = 0; i < WORLDS; i++) {
      known.put(prints[i], Future.CUT);
      known.put(prints[i], futureOf(i));
    }
    int count = 0;
    for (int i = 0; i < WORLDS; i++) {
      Future found = known.get(prints[i]);
      if (found != null) {
        assertEquals(futureOf(i), found);
        count++;
      }
    }
    return count;
  }

  private static Future futureOf(int world) {
    return new Future(new BitSet(), world % 300, false);
  }
}
