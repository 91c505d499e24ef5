package lang.microru.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;
import lang.core.builtin.Builtin;
import lang.core.runtime.RunError;

/**
 * Bit operations, exact on whole numbers of any size. Those that fit in 64 bits take a short way.
 */
public final class Bits {
  private static final double PAST_LONGS = 0x1p63;

  /** A shift by more than this leaves nothing of any finite number, or makes it infinite. */
  private static final int LONGEST_SHIFT = 1100;

  private Bits() {}

  @Builtin(name = "~", help = "Flips all bits, which gives -x - 1.")
  public static double complement(double x) {
    return fits(x) ? (double) ~(long) x : whole(x).not().doubleValue();
  }

  @Builtin(name = "&", help = "The bits set in both numbers.")
  public static double and(double a, double b) {
    return fits(a) && fits(b)
        ? (double) ((long) a & (long) b)
        : whole(a).and(whole(b)).doubleValue();
  }

  @Builtin(name = "|", help = "The bits set in either number.")
  public static double or(double a, double b) {
    return fits(a) && fits(b)
        ? (double) ((long) a | (long) b)
        : whole(a).or(whole(b)).doubleValue();
  }

  @Builtin(name = "^", help = "The bits set in just one number.")
  public static double xor(double a, double b) {
    return fits(a) && fits(b)
        ? (double) ((long) a ^ (long) b)
        : whole(a).xor(whole(b)).doubleValue();
  }

  @Builtin(name = "<<", help = "Shifts the bits left.")
  public static double shiftLeft(double x, double count) {
    if (fits(x) && isShort(count)) {
      return (double) (long) x * (double) (1L << (int) count);
    }
    return count <= -1 ? 0 : whole(x).shiftLeft(places(count)).doubleValue();
  }

  @Builtin(name = ">>", help = "Shifts the bits right, keeping the sign.")
  public static double shiftRight(double x, double count) {
    return fits(x) && isShort(count)
        ? (double) ((long) x >> (int) count)
        : whole(x).shiftRight(places(count)).doubleValue();
  }

  @Builtin(name = ">>>", help = "Shifts the low 32 bits right.")
  public static double shiftUnsigned(double x, double count) {
    return shiftRight((double) ((fits(x) ? (long) x : whole(x).longValue()) & 0xFFFF_FFFFL), count);
  }

  private static boolean fits(double x) {
    return Math.abs(x) < PAST_LONGS;
  }

  private static boolean isShort(double count) {
    return count >= 0 && count < Long.SIZE - 1;
  }

  /** A negative count shifts everything out. */
  private static int places(double count) {
    return count <= -1 ? LONGEST_SHIFT : Math.min((int) count, LONGEST_SHIFT);
  }

  private static BigInteger whole(double x) {
    if (!Double.isFinite(x)) {
      throw new RunError(Printing.number(x) + " has no bits")
          .help("bit operations take finite numbers");
    }
    return new BigDecimal(x).toBigInteger();
  }
}
