package lang.mlang.runtime;

import lang.core.runtime.Closure;
import lang.core.runtime.RunError;
import lang.core.value.Nil;

/**
 * MLang's operators. The overloads on {@code long} are what a program runs once its types are
 * inferred.
 */
public final class Operators {
  private Operators() {}

  public static long add(long a, long b) {
    return a + b;
  }

  public static long add(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return x + y;
    }
    throw undefined(a, "+", b);
  }

  public static long subtract(long a, long b) {
    return a - b;
  }

  public static long subtract(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return x - y;
    }
    throw undefined(a, "-", b);
  }

  public static long multiply(long a, long b) {
    return a * b;
  }

  public static long multiply(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return x * y;
    }
    throw undefined(a, "*", b);
  }

  public static long divide(long a, long b) {
    if (b == 0) {
      throw divisionByZero(a);
    }
    return a / b;
  }

  public static long divide(Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return divide(x.longValue(), y.longValue());
    }
    throw undefined(a, "/", b);
  }

  public static long negate(long value) {
    return -value;
  }

  public static long negate(Object value) {
    if (value instanceof Long number) {
      return -number;
    }
    throw new RunError("unknown operator: -" + MLangPresentation.type(value))
        .help("`-` takes an integer; `!` negates a truth");
  }

  public static boolean less(long a, long b) {
    return a < b;
  }

  public static boolean less(Object a, Object b) {
    return compare(a, "<", b) < 0;
  }

  public static boolean greater(long a, long b) {
    return a > b;
  }

  public static boolean greater(Object a, Object b) {
    return compare(a, ">", b) > 0;
  }

  public static boolean equal(long a, long b) {
    return a == b;
  }

  public static boolean equal(Object a, long b) {
    return a instanceof Long x && x == b;
  }

  public static boolean equal(Object a, Object b) {
    return a.equals(b);
  }

  public static boolean differ(long a, long b) {
    return a != b;
  }

  public static boolean differ(Object a, long b) {
    return !equal(a, b);
  }

  public static boolean differ(Object a, Object b) {
    return !a.equals(b);
  }

  public static boolean and(boolean a, boolean b) {
    return a && b;
  }

  public static boolean or(boolean a, boolean b) {
    return a || b;
  }

  public static boolean xor(boolean a, boolean b) {
    return a != b;
  }

  public static boolean isTrue(boolean value) {
    return value;
  }

  public static boolean isTrue(long value) {
    return value != 0;
  }

  public static boolean isTrue(Object value) {
    return value instanceof Long number
        ? number != 0
        : value instanceof Boolean truth ? truth : value != Nil.NIL;
  }

  private static int compare(Object a, String operator, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return Long.compare(x, y);
    }
    if (a instanceof Boolean x && b instanceof Boolean y) {
      return Boolean.compare(x, y);
    }
    throw undefined(a, operator, b);
  }

  private static RunError divisionByZero(long dividend) {
    return new RunError("division by zero " + dividend + " / 0").help("test the divisor first");
  }

  private static RunError undefined(Object a, String operator, Object b) {
    String left = MLangPresentation.type(a);
    String right = MLangPresentation.type(b);
    String help =
        a instanceof Closure || b instanceof Closure
            ? "to use a function's result, call it: `f(...)`"
            : a == Nil.NIL || b == Nil.NIL
                ? "null comes from an `if` with no branch taken, an empty block, `print`, or `read` without a number"
                : "`" + operator + "` takes two integers; `sum(b)` turns a boolean into one";
    return new RunError(
            (left.equals(right) ? "unknown operator: " : "type mismatch: ")
                + left
                + " "
                + operator
                + " "
                + right)
        .help(help);
  }
}
