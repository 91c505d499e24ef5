package lang.core.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Map;
import lang.core.diagnostic.Words;
import lang.core.internal.runtime.Nouns;
import org.jspecify.annotations.Nullable;

/** Java's numbers as a dialect's, where nothing is lost on the way. */
public final class Exact {
  private Exact() {}

  /** The number as an integer, or null if it has a fraction or needs more than 64 bits. */
  public static @Nullable Long toLong(Number number) {
    if (number instanceof Long whole) {
      // With no new box, HotSpot can often do without the old one too.
      return whole;
    }
    if (number instanceof Integer) {
      return number.longValue();
    }
    if (number instanceof Double real) {
      return isLong(real) ? real.longValue() : null;
    }
    BigDecimal decimal = decimal(number);
    return decimal != null && decimal.compareTo(BigDecimal.valueOf(number.longValue())) == 0
        ? number.longValue()
        : null;
  }

  /**
   * The number as a double, or null if that would be another number. A decimal fraction such as 0.1
   * arrives as the double that a program gets by writing it, if that reads back the same.
   */
  public static @Nullable Double toDouble(Number number) {
    double real = number.doubleValue();
    if (number instanceof Double || number instanceof Integer || number instanceof Float) {
      return real;
    }
    if (number instanceof Long whole) {
      return isDouble(whole) ? real : null;
    }
    BigDecimal decimal = decimal(number);
    if (decimal == null || !Double.isFinite(real)) {
      return decimal == null ? real : null;
    }
    boolean isFraction = decimal.stripTrailingZeros().scale() > 0;
    return decimal.compareTo(new BigDecimal(real)) == 0
            || (isFraction && decimal.compareTo(new BigDecimal(Numbers.format(real, 0, 0, 1))) == 0)
        ? real
        : null;
  }

  private static boolean isLong(double real) {
    return (double) (long) real == real && real < 0x1p63;
  }

  private static boolean isDouble(long whole) {
    return (long) (double) whole == whole && whole != Long.MAX_VALUE;
  }

  /** What to say after "is", of a value that a dialect has no form for. */
  public static String refusal(@Nullable Object value) {
    if (value instanceof Number number) {
      return (number instanceof Double real && Double.isFinite(real)
              ? Numbers.format(real, -4, 21, 1)
              : number)
          + ", which no number of this language is exactly";
    }
    return (value == null
            ? "null"
            : value instanceof Collection
                ? "a list"
                : value instanceof Map ? "a map" : Words.article(Nouns.of(value.getClass())))
        + " that this language has no form for";
  }

  /** The number's exact value, or null if it has none that is finite. */
  private static @Nullable BigDecimal decimal(Number number) {
    if (number instanceof BigDecimal decimal) {
      return decimal;
    }
    if (number instanceof BigInteger whole) {
      return new BigDecimal(whole);
    }
    double real = number.doubleValue();
    return (double) number.longValue() == real && !(number instanceof Float)
        ? BigDecimal.valueOf(number.longValue())
        : Double.isFinite(real) ? new BigDecimal(real) : null;
  }
}
