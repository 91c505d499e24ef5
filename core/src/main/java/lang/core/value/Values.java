package lang.core.value;

import lang.core.internal.runtime.Nouns;
import lang.core.runtime.ArgumentError;

/** Equality, order and text of the shared values. */
public final class Values {
  private Values() {}

  /** Structural equality; {@code nan} equals nothing. */
  public static boolean equal(Object a, Object b) {
    return a instanceof Double x
        ? b instanceof Double y && x.doubleValue() == y.doubleValue()
        : a.equals(b);
  }

  /**
   * A hash that agrees with {@link #equal}. A whole number is its own, so {@link Text} need not
   * box.
   */
  public static int hash(Object value) {
    return value instanceof Double number && number == number.intValue()
        ? number.intValue()
        : value.hashCode();
  }

  /** Negative, zero or positive as {@code a} is before, with or after {@code b}; NaN if neither. */
  public static double compare(Object a, Object b) {
    if (a instanceof Double x && b instanceof Double y) {
      return x.doubleValue() == y.doubleValue() ? 0 : x - y;
    }
    if (a instanceof Text x && b instanceof Text y) {
      return x.compare(y);
    }
    if (a instanceof Seq x && b instanceof Seq y) {
      int index = x.firstDifference(y);
      return index < x.size && index < y.size
          ? compare(x.get(index), y.get(index))
          : x.size - y.size;
    }
    throw new ArgumentError("two numbers or two lists", a, b);
  }

  /** What a {@code type} built-in calls a shared value. */
  public static String typeName(Object value) {
    return value instanceof Double ? "num" : Nouns.of(value.getClass());
  }

  /** The text of an argument that must be a string. */
  public static String text(Object value) {
    String text = value instanceof Seq list ? list.asString() : null;
    if (text == null) {
      throw new ArgumentError(
              value instanceof Seq ? "a string of character codes" : "a string", value)
          .help("`str` turns any value into a string");
    }
    return text;
  }
}
