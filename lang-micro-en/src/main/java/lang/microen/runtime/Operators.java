package lang.microen.runtime;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import lang.core.ir.Operation;
import lang.core.runtime.RunError;

/** Micro-EN's operators. The checker folds constants with the very same methods. */
public final class Operators {
  private static final Map<String, Operation> INFIX =
      Map.ofEntries(
          infix("+", "add"),
          infix("-", "subtract"),
          infix("*", "multiply"),
          infix("/", "divide"),
          infix("%", "remainder"),
          infix("&", "and"),
          infix("|", "or"),
          infix("^", "xor"),
          infix("<<", "shiftLeft"),
          infix(">>", "shiftRight"),
          infix("<", "less"),
          infix("<=", "atMost"),
          infix(">", "greater"),
          infix(">=", "atLeast"));

  private Operators() {}

  /** An operator on two numbers, other than equality. */
  public static Operation onNumbers(String operator) {
    return requireNonNull(INFIX.get(operator));
  }

  public static long add(long a, long b) {
    return a + b;
  }

  public static long subtract(long a, long b) {
    return a - b;
  }

  public static long multiply(long a, long b) {
    return a * b;
  }

  public static long divide(long a, long b) {
    return a / divisor(b);
  }

  public static long remainder(long a, long b) {
    return a % divisor(b);
  }

  public static long and(long a, long b) {
    return a & b;
  }

  public static long or(long a, long b) {
    return a | b;
  }

  public static long xor(long a, long b) {
    return a ^ b;
  }

  public static long shiftLeft(long value, long count) {
    return shiftCount(count) < Long.SIZE ? value << count : 0;
  }

  public static long shiftRight(long value, long count) {
    return value >> Math.min(shiftCount(count), Long.SIZE - 1);
  }

  public static boolean less(long a, long b) {
    return a < b;
  }

  public static boolean atMost(long a, long b) {
    return a <= b;
  }

  public static boolean greater(long a, long b) {
    return a > b;
  }

  public static boolean atLeast(long a, long b) {
    return a >= b;
  }

  public static boolean equal(long a, long b) {
    return a == b;
  }

  public static boolean equal(boolean a, boolean b) {
    return a == b;
  }

  /** Strings are equal by value; arrays, structures and functions inherit identity. */
  public static boolean equal(Object a, Object b) {
    return a.equals(b);
  }

  public static boolean isTrue(boolean value) {
    return value;
  }

  public static boolean isTrue(long value) {
    return value != 0;
  }

  public static boolean isTrue(Object value) {
    return !value.equals("");
  }

  private static long divisor(long value) {
    if (value == 0) {
      throw new RunError("division by zero").help("test the divisor first");
    }
    return value;
  }

  private static long shiftCount(long count) {
    if (count < 0) {
      throw new RunError("negative shift count " + count).help("shift the other way instead");
    }
    return count;
  }

  private static Map.Entry<String, Operation> infix(String operator, String method) {
    return Map.entry(operator, Operation.of(Operators.class, method));
  }
}
