package lang.core.value;

import java.util.Arrays;
import lang.core.builtin.Builtin;
import lang.core.runtime.ArgumentError;
import lang.core.runtime.Context;
import lang.core.runtime.RunError;
import lang.core.runtime.Threads;

/** Built-ins on values of any type. The overloads on {@code double} spare numbers their boxes. */
public final class DataBuiltins {
  private DataBuiltins() {}

  @Builtin(help = "The value that stands for no value.")
  public static Object nil() {
    return Nil.NIL;
  }

  @Builtin(name = "[]", help = "The empty list.")
  public static Seq emptyList() {
    return Seq.EMPTY;
  }

  @Builtin(name = "{}", help = "The empty hash.")
  public static Hash emptyHash() {
    return Hash.EMPTY;
  }

  @Builtin(help = "0 for nil, 0, an empty list and an empty hash; otherwise 1.")
  public static boolean bool(Object value) {
    if (value instanceof Double number) {
      return number != 0;
    }
    return value instanceof Seq list
        ? !list.isEmpty()
        : value instanceof Hash hash ? !hash.isEmpty() : value != Nil.NIL;
  }

  /** The fast path for numbers. */
  public static boolean bool(double value) {
    return value != 0;
  }

  @Builtin(name = "!", help = "1 for a false value, 0 for a true one.")
  public static boolean not(Object value) {
    return !bool(value);
  }

  /** The fast path for numbers. */
  public static boolean not(double value) {
    return value == 0;
  }

  @Builtin(
      name = "==",
      help = "Whether two values are equal; lists and hashes compare by their contents.")
  public static boolean equal(Object a, Object b) {
    if (b == Nil.NIL) {
      return a == b;
    }
    return (a instanceof Double || a instanceof Text || a instanceof Nil)
        ? Values.equal(a, b)
        : Threads.deeply(() -> Values.equal(a, b));
  }

  /** The fast path for numbers. */
  public static boolean equal(Object a, double b) {
    return a instanceof Double x && x == b;
  }

  /** The fast path for numbers. */
  public static boolean equal(double a, double b) {
    return a == b;
  }

  @Builtin(name = "!=", help = "Whether two values differ.")
  public static boolean differ(Object a, Object b) {
    return !equal(a, b);
  }

  /** The fast path for numbers. */
  public static boolean differ(Object a, double b) {
    return !equal(a, b);
  }

  /** The fast path for numbers. */
  public static boolean differ(double a, double b) {
    return a != b;
  }

  @Builtin(name = "<", help = "Whether a is less than b; lists and strings compare item by item.")
  public static boolean less(Object a, Object b) {
    return (a instanceof Double x && b instanceof Double y) ? x < y : order(a, b) < 0;
  }

  /** The fast path for numbers. */
  public static boolean less(double a, double b) {
    return a < b;
  }

  @Builtin(name = "<=", help = "Whether a is less than b or equal to it.")
  public static boolean atMost(Object a, Object b) {
    return (a instanceof Double x && b instanceof Double y) ? x <= y : order(a, b) <= 0;
  }

  /** The fast path for numbers. */
  public static boolean atMost(double a, double b) {
    return a <= b;
  }

  @Builtin(name = ">", help = "Whether a is greater than b.")
  public static boolean greater(Object a, Object b) {
    return (a instanceof Double x && b instanceof Double y) ? x > y : order(a, b) > 0;
  }

  /** The fast path for numbers. */
  public static boolean greater(double a, double b) {
    return a > b;
  }

  @Builtin(name = ">=", help = "Whether a is greater than b or equal to it.")
  public static boolean atLeast(Object a, Object b) {
    return (a instanceof Double x && b instanceof Double y) ? x >= y : order(a, b) >= 0;
  }

  /** The fast path for numbers. */
  public static boolean atLeast(double a, double b) {
    return a >= b;
  }

  @Builtin(
      name = "+",
      help = "Adds numbers, joins lists or strings, or merges hashes; for a key in both, b wins.")
  public static Object add(Object a, Object b) {
    if (a instanceof Double x && b instanceof Double y) {
      return x + y;
    }
    if (a instanceof Seq x && b instanceof Seq y) {
      return x.concat(y);
    }
    if (a instanceof Hash x && b instanceof Hash y) {
      return x.merge(y);
    }
    throw cannotAdd(a, b);
  }

  /** The fast path for numbers. */
  public static double add(Object a, double b) {
    if (a instanceof Double x) {
      return x + b;
    }
    throw cannotAdd(a, b);
  }

  /** The fast path for numbers. */
  public static double add(double a, Object b) {
    if (b instanceof Double y) {
      return a + y;
    }
    throw cannotAdd(a, b);
  }

  /** The fast path for numbers. */
  public static double add(double a, double b) {
    return a + b;
  }

  @Builtin(name = ",", help = "The list tail with the item head put in front.")
  public static Seq cons(Object head, Seq tail) {
    return tail.cons(head);
  }

  @Builtin(help = "The number of items in a list, or of keys in a hash.")
  public static double size(Object container) {
    if (container instanceof Seq list) {
      return list.size();
    }
    if (container instanceof Hash hash) {
      return hash.size();
    }
    throw notAContainer(container);
  }

  @Builtin(help = "The keys of a hash, as a list.")
  public static Seq keys(Hash hash) {
    Object[] keys = hash.pairs().toArray();
    Object[] list = new Object[keys.length];
    Arrays.setAll(list, i -> ((Hash.Pair) keys[i]).key());
    return Seq.of(list);
  }

  @Builtin(help = "The string \"true\" for a true value, and \"false\" for a false one.")
  public static Seq strb(Object value) {
    return Seq.of(String.valueOf(bool(value)));
  }

  @Builtin(help = "Writes a string to standard output.")
  public static void out(Context context, Object text) {
    context.out().print(Values.text(text));
  }

  @Builtin(help = "Writes a string and a line end to standard output.")
  public static void outln(Context context, Object text) {
    context.out().println(Values.text(text));
  }

  @Builtin(help = "Writes a string to standard error.")
  public static void err(Context context, Object text) {
    context.printError(Values.text(text));
  }

  @Builtin(help = "Writes a string and a line end to standard error.")
  public static void errln(Context context, Object text) {
    context.printError(Values.text(text) + "\n");
  }

  /** The error for a value that is neither a list nor a hash. */
  public static RunError notAContainer(Object value) {
    return new ArgumentError("a list or a hash", value);
  }

  private static double order(Object a, Object b) {
    return a instanceof Text ? Values.compare(a, b) : Threads.deeply(() -> Values.compare(a, b));
  }

  private static RunError cannotAdd(Object a, Object b) {
    return new ArgumentError("two numbers, two lists or two hashes", a, b)
        .help(
            a instanceof Text || b instanceof Text
                ? "to join a value to a string, turn it into one with `str`; `num` reads a number from a string"
                : a instanceof Seq || b instanceof Seq
                    ? "to join a value to a list, put it in a list of its own; for a string, turn it into one with `str`"
                    : null);
  }
}
