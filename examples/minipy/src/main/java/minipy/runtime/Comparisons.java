package minipy.runtime;

import static java.util.Objects.requireNonNullElse;

import lang.core.value.Nil;

/** Equality, order and truth. */
public final class Comparisons {
  private Comparisons() {}

  public static boolean isTrue(boolean value) {
    return value;
  }

  public static boolean isTrue(Object value) {
    if (value instanceof Boolean truth) {
      return truth;
    }
    if (value instanceof Long number) {
      return number != 0;
    }
    return Sequences.hasLength(value) ? Sequences.length(value) > 0 : value != Nil.NIL;
  }

  public static boolean equal(Object a, Object b) {
    return (a instanceof Long x && b instanceof Long y)
        ? x.longValue() == y.longValue()
        : equalOthers(a, b);
  }

  public static boolean less(Object a, Object b) {
    return (a instanceof Long x && b instanceof Long y) ? x < y : compare("<", a, b) < 0;
  }

  public static boolean atMost(Object a, Object b) {
    return (a instanceof Long x && b instanceof Long y) ? x <= y : compare("<=", a, b) <= 0;
  }

  public static boolean greater(Object a, Object b) {
    return (a instanceof Long x && b instanceof Long y) ? x > y : compare(">", a, b) > 0;
  }

  public static boolean atLeast(Object a, Object b) {
    return (a instanceof Long x && b instanceof Long y) ? x >= y : compare(">=", a, b) >= 0;
  }

  /** Negative, zero or positive. {@code operator} is for the error. */
  static int compare(String operator, Object a, Object b) {
    if (a instanceof Long x && b instanceof Long y) {
      return Long.compare(x, y);
    }
    if (a instanceof String x && b instanceof String y) {
      return compareCodePoints(x, y);
    }
    if (a instanceof PyList x && b instanceof PyList y) {
      int index = commonLength(x, y);
      return index < x.size() && index < y.size()
          ? compare(operator, x.get(index), y.get(index))
          : x.size() - y.size();
    }
    if (Arithmetic.isInteger(a) && Arithmetic.isInteger(b)) {
      return Arithmetic.big(a).compareTo(Arithmetic.big(b));
    }
    throw PyError.wrongOperands(operator, a, b);
  }

  private static boolean equalOthers(Object a, Object b) {
    if (a == b) {
      return true;
    }
    if (a instanceof PyList x) {
      return b instanceof PyList y && x.size() == y.size() && commonLength(x, y) == x.size();
    }
    if (a instanceof Dict x && b instanceof Dict y) {
      return x.size() == y.size()
          && x.entries().stream()
              .allMatch(
                  entry ->
                      equal(entry.getValue(), requireNonNullElse(y.get(entry.getKey()), Nil.NONE)));
    }
    return Arithmetic.promoted(a).equals(Arithmetic.promoted(b));
  }

  private static int commonLength(PyList a, PyList b) {
    int index = 0;
    while (index < a.size() && index < b.size() && equal(a.get(index), b.get(index))) {
      index++;
    }
    return index;
  }

  /** Java's own order is by UTF-16 units, which differs for the characters past U+FFFF. */
  private static int compareCodePoints(String a, String b) {
    int index = 0;
    while (index < a.length() && index < b.length() && a.charAt(index) == b.charAt(index)) {
      index++;
    }
    return index < a.length() && index < b.length()
        ? a.codePointAt(index) - b.codePointAt(index)
        : a.length() - b.length();
  }
}
