package minipy.runtime;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Iterator;
import java.util.StringJoiner;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import lang.core.builtin.Builtin;
import lang.core.diagnostic.Words;
import lang.core.runtime.Context;
import lang.core.value.Nil;

/** The built-in functions. */
public final class Builtins {
  private static final Pattern INTEGER = Pattern.compile("[+-]?\\p{Nd}++(?:_\\p{Nd}++)*+");

  private Builtins() {}

  @Builtin(help = "Writes the values, with blanks between them, and a line end.")
  public static Object print(Context context, Object... values) {
    StringJoiner line = new StringJoiner(" ");
    for (Object value : values) {
      line.add(Printing.str(value));
    }
    context.out().println(line.toString());
    return Nil.NIL;
  }

  @Builtin(help = "The number of items.")
  public static long len(Object items) {
    return Sequences.length(items);
  }

  @Builtin(
      help =
          "The integers of range(stop), range(start, stop) or range(start, stop, step), without stop.")
  public static Range range(Object first, Object... more) {
    requireAtMost(2, more, "range");
    long step = more.length == 2 ? bound(more[1]) : 1;
    Range range =
        more.length == 0
            ? new Range(0, bound(first), 1)
            : new Range(bound(first), bound(more[0]), step);
    if (step == 0) {
      throw ErrorClass.ValueError.error("the step of a range cannot be 0");
    }
    return range;
  }

  @Builtin(help = "The value as print writes it.")
  public static String str(Object... value) {
    requireAtMost(1, value, "str");
    return value.length == 0 ? "" : Printing.str(value[0]);
  }

  @Builtin(
      name = "int",
      help = "The integer that a string spells in decimal, or that a boolean is.")
  public static Object toInteger(Object... value) {
    requireAtMost(2, value, "int");
    if (value.length == 2) {
      throw PyError.lacks("int with a base");
    }
    if (value.length == 0 || Arithmetic.isInteger(value[0])) {
      return value.length == 0 ? (Object) 0L : Arithmetic.promoted(value[0]);
    }
    String digits = Sequences.string(value[0]).strip();
    if (!INTEGER.matcher(digits).matches()) {
      throw ErrorClass.ValueError.error(
          "invalid literal for int() with base 10: " + Printing.repr(value[0]));
    }
    return Arithmetic.normalised(new BigInteger(digits.replace("_", "")));
  }

  @Builtin(help = "A new list of the items.")
  public static PyList list(Object... items) {
    requireAtMost(1, items, "list");
    return items.length == 0 ? PyList.of(items) : Sequences.toList(items[0]);
  }

  @Builtin(help = "The integer without its sign.")
  public static Object abs(Object number) {
    return Arithmetic.clamped(number) < 0 ? Arithmetic.negate(number) : Arithmetic.promoted(number);
  }

  @Builtin(help = "The least of the arguments, or of the items of the only one.")
  public static Object min(Object first, Object... more) {
    return best(first, more, Comparisons::less);
  }

  @Builtin(help = "The greatest of the arguments, or of the items of the only one.")
  public static Object max(Object first, Object... more) {
    return best(first, more, Comparisons::greater);
  }

  @Builtin(help = "The items added up, from 0 or from start.")
  public static Object sum(Object items, Object... start) {
    requireAtMost(1, start, "sum");
    Object total = start.length == 0 ? (Object) 0L : start[0];
    if (total instanceof String) {
      throw ErrorClass.TypeError.error("sum cannot add strings; use join");
    }
    for (Iterator<?> rest = Sequences.iterate(items); rest.hasNext(); ) {
      total = Arithmetic.add(total, rest.next());
    }
    return total;
  }

  @Builtin(help = "A new list of the items, from the least.")
  public static PyList sorted(Object items) {
    PyList list = Sequences.toList(items);
    list.sort((a, b) -> Comparisons.compare("<", a, b));
    return list;
  }

  /** Checks the number of the optional arguments. */
  static void requireAtMost(int most, Object[] optional, String function) {
    if (optional.length > most) {
      throw ErrorClass.TypeError.error(
          function + " has " + Words.count(optional.length - most, "argument") + " too many");
    }
  }

  private static long bound(Object value) {
    long bound = Arithmetic.clamped(value);
    if (Math.abs(bound / 2) >= Long.MAX_VALUE / 4) {
      throw PyError.lacks("ranges beyond 2 ** 62");
    }
    return bound;
  }

  private static Object best(Object first, Object[] more, BiPredicate<Object, Object> isBetter) {
    Iterator<?> rest = more.length == 0 ? Sequences.iterate(first) : Arrays.asList(more).iterator();
    if (!rest.hasNext()) {
      throw ErrorClass.ValueError.error("there are no items to choose from");
    }
    Object best = more.length == 0 ? rest.next() : first;
    while (rest.hasNext()) {
      Object item = rest.next();
      best = isBetter.test(item, best) ? item : best;
    }
    return best;
  }
}
