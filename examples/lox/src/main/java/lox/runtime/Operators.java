package lox.runtime;

import lang.core.builtin.Builtin;
import lang.core.runtime.ArgumentError;
import lang.core.runtime.Context;
import lang.core.runtime.RunError;
import lang.core.value.Nil;

/**
 * The operators, and the one built-in. The overloads on {@code double} spare numbers their boxes.
 */
public final class Operators {
  private Operators() {}

  @Builtin(help = "Seconds since 1970.")
  public static double clock(Context context) {
    return context.seconds();
  }

  public static void print(Context context, Object value) {
    context.out().println(LoxPresentation.text(value));
  }

  public static double add(double a, double b) {
    return a + b;
  }

  public static double add(Object a, double b) {
    if (a instanceof Double x) {
      return x + b;
    }
    throw cannotAdd(a, b);
  }

  public static double add(double a, Object b) {
    if (b instanceof Double y) {
      return a + y;
    }
    throw cannotAdd(a, b);
  }

  public static Object add(Object a, Object b) {
    if (a instanceof Double x && b instanceof Double y) {
      return x + y;
    }
    if (a instanceof String x && b instanceof String y) {
      return x.concat(y);
    }
    throw cannotAdd(a, b);
  }

  public static double subtract(double a, double b) {
    return a - b;
  }

  public static double multiply(double a, double b) {
    return a * b;
  }

  public static double divide(double a, double b) {
    return a / b;
  }

  public static double negate(double x) {
    return -x;
  }

  public static boolean less(double a, double b) {
    return a < b;
  }

  public static boolean atMost(double a, double b) {
    return a <= b;
  }

  public static boolean greater(double a, double b) {
    return a > b;
  }

  public static boolean atLeast(double a, double b) {
    return a >= b;
  }

  public static boolean equal(double a, double b) {
    return a == b;
  }

  public static boolean equal(Object a, Object b) {
    return a instanceof Double x
        ? b instanceof Double y && x.doubleValue() == y.doubleValue()
        : a == b || (b != Nil.NIL && !(a instanceof Instance) && a.equals(b));
  }

  public static boolean isTrue(boolean value) {
    return value;
  }

  public static boolean isTrue(Object value) {
    return value instanceof Boolean truth ? truth : value != Nil.NIL;
  }

  private static RunError cannotAdd(Object a, Object b) {
    return new ArgumentError("two numbers or two strings", a, b);
  }
}
