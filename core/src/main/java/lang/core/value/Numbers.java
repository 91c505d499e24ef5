package lang.core.value;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Doubles as text: the fewest digits that read back the same. */
public final class Numbers {
  private static final String DECIMAL = "[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?";

  private Numbers() {}

  /**
   * A finite number, with no exponent if its power of ten is at least {@code low} and below {@code
   * high}. An exponent has its sign and at least {@code exponentDigits} digits.
   */
  public static String format(double number, int low, int high, int exponentDigits) {
    long whole = (long) number;
    if (number == 0) {
      return 1 / number < 0 ? "-0" : "0";
    }
    if ((double) whole == number && Math.abs(number) < (high > 15 ? 1e15 : Math.pow(10, high))) {
      return Long.toString(whole);
    }
    BigDecimal decimal = shortest(number);
    int power = decimal.precision() - decimal.scale() - 1;
    if (power >= low && power < high) {
      return decimal.toPlainString();
    }
    String exponent = Integer.toString(Math.abs(power));
    return decimal.movePointLeft(power).stripTrailingZeros().toPlainString()
        + (power < 0 ? "e-" : "e+")
        + "0".repeat(Math.max(0, exponentDigits - exponent.length()))
        + exponent;
  }

  /** A decimal number, an infinity or {@code nan}; null for any other text. */
  public static @Nullable Double parse(String text) {
    if (Patterns.NUMBER.matcher(text).matches()) {
      return Double.parseDouble(text);
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      case "nan" -> Double.NaN;
      default -> null;
    };
  }

  /** The value of hexadecimal or octal digits, however many there are. */
  public static double parseDigits(String digits, int radix) {
    double value = 0;
    for (int i = 0; i < digits.length(); i++) {
      value = value * radix + Character.digit(digits.charAt(i), radix);
    }
    // Past 53 bits the sum above rounds at each step, and only an exact one rounds right.
    return value < 0x1p53 || Double.isInfinite(value)
        ? value
        : new BigInteger(digits, radix).doubleValue();
  }

  private static BigDecimal shortest(double number) {
    BigDecimal decimal = new BigDecimal(NumberOutput.toString(number, true)).stripTrailingZeros();
    // Java's notation always has two digits, where for the tiniest numbers one will do.
    BigDecimal oneDigit = decimal.precision() == 2 ? decimal.round(new MathContext(1)) : decimal;
    return decimal.precision() == 2 && oneDigit.doubleValue() == number
        ? oneDigit.stripTrailingZeros()
        : decimal;
  }

  /** Compiled only for programs that parse numbers. */
  private static final class Patterns {
    static final Pattern NUMBER = Pattern.compile(DECIMAL);
  }
}
