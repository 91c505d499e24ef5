package lang.ticktock.actors.deterministic;

import java.util.Random;

/**
 * This is the generator that {@link Random} specifies, but its state can be saved and restored, so
 * that a search can backtrack over a step that drew a number.
 */
final class RewindableRandom extends Random {
  private static final long serialVersionUID = 1;
  private static final long MULTIPLIER = 0x5DEECE66DL;
  private static final long MASK = (1L << 48) - 1;

  long state;
  boolean used;

  @Override
  public synchronized void setSeed(long seed) {
    state = (seed ^ MULTIPLIER) & MASK;
    used = true;
  }

  @Override
  protected int next(int bits) {
    state = (state * MULTIPLIER + 11) & MASK;
    used = true;
    return (int) (state >>> (48 - bits));
  }
}
