package lang.core.value;

import java.math.BigDecimal;
import lang.core.builtin.Builtin;
import lang.core.runtime.Context;

/**
 * Built-ins on numbers, as IEEE 754 defines them. A dialect renames or replaces those that it has
 * otherwise.
 */
public final class NumberBuiltins {
  private NumberBuiltins() {}

  @Builtin(name = "false", help = "The number 0.")
  public static double no() {
    return 0;
  }

  @Builtin(name = "true", help = "The number 1.")
  public static double yes() {
    return 1;
  }

  @Builtin(help = "Not a number; it equals nothing.")
  public static double nan() {
    return Double.NaN;
  }

  @Builtin(help = "Positive infinity.")
  public static double inf() {
    return Double.POSITIVE_INFINITY;
  }

  @Builtin(help = "The ratio of a circle's length to its diameter.")
  public static double pi() {
    return Math.PI;
  }

  @Builtin(help = "The base of natural logarithms.")
  public static double e() {
    return Math.E;
  }

  @Builtin(name = "-", help = "The difference of two numbers.")
  public static double subtract(double a, double b) {
    return a - b;
  }

  @Builtin(name = "*", help = "The product of two numbers.")
  public static double multiply(double a, double b) {
    return a * b;
  }

  @Builtin(name = "_", help = "Minus x.")
  public static double negate(double x) {
    return -x;
  }

  @Builtin(name = "~", help = "Flips all 64 bits.")
  public static double complement(double x) {
    return (double) ~bits(x);
  }

  @Builtin(name = "&", help = "The bits set in both numbers.")
  public static double and(double a, double b) {
    return (double) (bits(a) & bits(b));
  }

  @Builtin(name = "|", help = "The bits set in either number.")
  public static double or(double a, double b) {
    return (double) (bits(a) | bits(b));
  }

  @Builtin(name = "^", help = "The bits set in just one number.")
  public static double xor(double a, double b) {
    return (double) (bits(a) ^ bits(b));
  }

  @Builtin(name = "<<", help = "Shifts the bits left.")
  public static double shiftLeft(double x, double count) {
    return shiftsAllOut(count) ? 0 : (double) (bits(x) << bits(count));
  }

  @Builtin(name = ">>", help = "Shifts the bits right, keeping the sign.")
  public static double shiftRight(double x, double count) {
    return (double) (bits(x) >> (shiftsAllOut(count) ? 63 : bits(count)));
  }

  @Builtin(help = "The greatest whole number not above x.")
  public static double floor(double x) {
    return Math.floor(x);
  }

  @Builtin(help = "The least whole number not below x.")
  public static double ceil(double x) {
    return Math.ceil(x);
  }

  @Builtin(help = "x without its fraction.")
  public static double trunc(double x) {
    return x < 0 ? Math.ceil(x) : Math.floor(x);
  }

  @Builtin(help = "The sine of an angle in radians.")
  public static double sin(double x) {
    return Math.sin(x);
  }

  @Builtin(help = "The cosine of an angle in radians.")
  public static double cos(double x) {
    return Math.cos(x);
  }

  @Builtin(help = "The tangent of an angle in radians.")
  public static double tn(double x) {
    return Math.tan(x);
  }

  @Builtin(help = "The angle whose sine is x.")
  public static double arcsin(double x) {
    return Math.asin(x);
  }

  @Builtin(help = "The angle whose cosine is x.")
  public static double arccos(double x) {
    return Math.acos(x);
  }

  @Builtin(help = "The angle whose tangent is x.")
  public static double arctn(double x) {
    return Math.atan(x);
  }

  @Builtin(help = "The angle from the x axis to the point (x, y), in radians.")
  public static double angle(double x, double y) {
    return Math.atan2(y, x);
  }

  @Builtin(help = "The square root.")
  public static double sqrt(double x) {
    return Math.sqrt(x);
  }

  @Builtin(help = "x to the power y.")
  public static double pow(double x, double y) {
    return Math.pow(x, y);
  }

  @Builtin(help = "e to the power x.")
  public static double exp(double x) {
    return Math.exp(x);
  }

  @Builtin(help = "The natural logarithm.")
  public static double ln(double x) {
    return Math.log(x);
  }

  @Builtin(help = "The logarithm to base 10.")
  public static double lg(double x) {
    return Math.log10(x);
  }

  @Builtin(help = "The absolute value of x.")
  public static double abs(double x) {
    return Math.abs(x);
  }

  @Builtin(name = "is_nan", help = "Whether x is nan.")
  public static boolean isNan(double x) {
    return Double.isNaN(x);
  }

  @Builtin(help = "Makes the following random numbers repeatable.")
  public static void seed(Context context, double n) {
    context.random().setSeed((Double.doubleToLongBits(n) * 0x9E3779B97F4A7C15L) >> 16);
  }

  @Builtin(help = "A random number that is at least 0 and less than 1.")
  public static double random(Context context) {
    return context.random().nextDouble();
  }

  /**
   * The remainder with the dividend's sign. Whole numbers avoid the JVM's slow {@code %} on
   * doubles.
   */
  public static double remainder(double a, double b) {
    int x = (int) a;
    int y = (int) b;
    if (x > 0 && y > 0 && x == a && y == b) {
      return x % y;
    }
    return a > 0 && a < 0x1p62 && b >= 1 && (double) (long) a == a && (double) (long) b == b
        ? (double) ((long) a % (long) b)
        : a % b;
  }

  /** A count is read as an unsigned integer, so a negative one is huge. */
  private static boolean shiftsAllOut(double count) {
    return bits(count) >>> 6 != 0;
  }

  /** The whole part of a number modulo 2^64, as a signed integer; 0 if it is not finite. */
  public static long bits(double x) {
    return Math.abs(x) < 0x1p63 ? (long) x : Double.isFinite(x) ? new BigDecimal(x).longValue() : 0;
  }
}
