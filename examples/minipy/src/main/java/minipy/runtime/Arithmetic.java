package minipy.runtime;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.BinaryOperator;

/**
 * The arithmetic operators. Each begins with the case of two small integers and a result that fits,
 * which is short enough for HotSpot to inline, and leaves all else to a method of its own.
 */
public final class Arithmetic {
  private Arithmetic() {}

  public static Object add(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      long sum = x + y;
      if (((x ^ sum) & (y ^ sum)) >= 0) {
        return sum;
      }
    }
    return addOthers(a, b);
  }

  public static Object subtract(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      long difference = x - y;
      if (((x ^ y) & (x ^ difference)) >= 0) {
        return difference;
      }
    }
    return onIntegers("-", a, b, BigInteger::subtract);
  }

  public static Object multiply(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y && Math.multiplyHigh(x, y) == (x * y) >> 63) {
      return x * y;
    }
    return isSequence(a)
        ? repeat(a, b)
        : isSequence(b) ? repeat(b, a) : onIntegers("*", a, b, BigInteger::multiply);
  }

  /** It rounds down, where Java rounds toward zero. */
  public static Object divide(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y && y > 0) {
      return Math.floorDiv(x, y);
    }
    return onIntegers("//", a, b, (x, y) -> x.subtract(floorMod(x, y)).divide(y));
  }

  /**
   * HotSpot turns a division by a constant into a multiplication, but only if the constant is not
   * boxed.
   */
  public static Object divide(Object a, long b) {
    return (a instanceof Long x && b > 0) ? (Object) Math.floorDiv(x, b) : divide(a, (Object) b);
  }

  /** The same. A remainder is smaller than its divisor, so it needs no box either. */
  public static long modulo(Object a, long b) {
    return (a instanceof Long x && b > 0) ? Math.floorMod(x, b) : (Long) modulo(a, (Object) b);
  }

  public static Object modulo(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y && y > 0) {
      return Math.floorMod(x, y);
    }
    if (a instanceof String) {
      throw PyError.lacks("formatting with `%`");
    }
    return onIntegers("%", a, b, Arithmetic::floorMod);
  }

  public static Object power(Object a, Object b) {
    return onIntegers("**", a, b, Arithmetic::raised);
  }

  public static Object negate(Object a) {
    if (!isInteger(a)) {
      throw PyError.expected("an int after `-`", a);
    }
    return subtract(0L, a);
  }

  /** A list changes in place, so that all who hold it see that. */
  public static Object addInPlace(Object a, Object b) {
    if (a instanceof PyList list) {
      list.addAll(Sequences.toList(b));
      return list;
    }
    return add(a, b);
  }

  public static Object multiplyInPlace(Object a, Object b) {
    Object product = multiply(a, b);
    if (a instanceof PyList list) {
      list.clear();
      list.addAll((PyList) product);
      return list;
    }
    return product;
  }

  /** An integer has one form, so that equal ones are equal keys. */
  public static Object normalised(BigInteger value) {
    return value.bitLength() < Long.SIZE ? (Object) value.longValue() : value;
  }

  /** A boolean as the integer that it also is; any other value as it is. */
  static Object promoted(Object value) {
    return value instanceof Boolean truth ? (Object) (truth ? 1L : 0L) : value;
  }

  static boolean isInteger(Object value) {
    return value instanceof Number || value instanceof Boolean;
  }

  static BigInteger big(Object integer) {
    return integer instanceof BigInteger big ? big : BigInteger.valueOf((Long) promoted(integer));
  }

  /**
   * An integer as a count or an index. One that does not fit is as good as the nearest that does.
   */
  static long clamped(Object value) {
    if (!isInteger(value)) {
      throw PyError.expected("an int", value);
    }
    return value instanceof BigInteger big ? big.signum() * Long.MAX_VALUE : (Long) promoted(value);
  }

  private static Object addOthers(Object a, Object b) {
    if (a instanceof String x && b instanceof String y) {
      return x.concat(y);
    }
    if (a instanceof PyList x && b instanceof PyList y) {
      PyList both = new PyList(x);
      both.addAll(y);
      return both;
    }
    return onIntegers("+", a, b, BigInteger::add);
  }

  private static Object onIntegers(
      String operator, Object a, Object b, BinaryOperator<BigInteger> operation) {
    if (!isInteger(a) || !isInteger(b)) {
      throw PyError.wrongOperands(operator, a, b);
    }
    return normalised(operation.apply(big(a), big(b)));
  }

  private static BigInteger floorMod(BigInteger a, BigInteger b) {
    if (b.signum() == 0) {
      throw ErrorClass.ZeroDivisionError.error("division by zero");
    }
    BigInteger remainder = a.remainder(b);
    return remainder.signum() * b.signum() < 0 ? remainder.add(b) : remainder;
  }

  private static BigInteger raised(BigInteger base, BigInteger exponent) {
    if (exponent.signum() < 0) {
      throw base.signum() == 0
          ? ErrorClass.ZeroDivisionError.error("0 has no negative power")
          : PyError.lacks("negative exponents, since it has no floats");
    }
    if (base.abs().compareTo(BigInteger.ONE) <= 0) {
      return base.pow(exponent.signum() == 0 ? 0 : exponent.testBit(0) ? 1 : 2);
    }
    if (exponent.multiply(BigInteger.valueOf(base.bitLength())).bitLength() >= Integer.SIZE) {
      throw ErrorClass.OverflowError.error("the power is too large");
    }
    return base.pow(exponent.intValue());
  }

  private static boolean isSequence(Object value) {
    return value instanceof String || value instanceof PyList;
  }

  private static Object repeat(Object sequence, Object times) {
    long size = Sequences.length(sequence);
    long count = size == 0 ? 0 : Math.max(0, clamped(times));
    if (!isInteger(times) || count > Integer.MAX_VALUE / Math.max(1, size)) {
      throw isInteger(times)
          ? ErrorClass.OverflowError.error("the result is too long")
          : PyError.wrongOperands("*", sequence, times);
    }
    if (!(sequence instanceof PyList items)) {
      return ((String) sequence).repeat((int) count);
    }
    Object[] all = Arrays.copyOf(items.toArray(), (int) (count * size));
    for (long filled = size; filled < all.length; filled *= 2) {
      System.arraycopy(all, 0, all, (int) filled, (int) Math.min(filled, all.length - filled));
    }
    return PyList.of(all);
  }
}
