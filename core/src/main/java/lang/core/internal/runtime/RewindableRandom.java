package lang.core.internal.runtime;

import java.util.Random;

/**
 * The generator that {@link Random} specifies, with a state that can be saved and restored. A
 * context draws from it once it has been asked for a checkpoint.
 */
public final class RewindableRandom extends Random {
  private static final long serialVersionUID = 1;
  private static final long MULTIPLIER = 0x5DEECE66DL;
  private static final long MASK = (1L << 48) - 1;

  public long state;

  /** How often it has been drawn from or seeded. */
  public long uses;

  public RewindableRandom() {
    setSeed(new Random().nextLong());
  }

  @Override
  public synchronized void setSeed(long seed) {
    state = (seed ^ MULTIPLIER) & MASK;
    uses++;
  }

  @Override
  protected int next(int bits) {
    state = (state * MULTIPLIER + 11) & MASK;
    uses++;
    return (int) (state >>> (48 - bits));
  }
}
