package lang.ticktock.runtime;

import java.util.Objects;
import lang.core.builtin.Builtin;
import lang.core.diagnostic.Words;
import lang.core.runtime.ArgumentError;
import lang.core.runtime.Closure;
import lang.core.runtime.ForeignFunction;
import lang.core.runtime.RunError;
import lang.core.value.DataBuiltins;
import lang.core.value.Hash;
import lang.core.value.Nil;
import lang.core.value.NumberBuiltins;
import lang.core.value.Numbers;
import lang.core.value.Seq;
import lang.core.value.Values;
import lang.ticktock.actors.model.Actor;
import lang.ticktock.actors.model.ActorClass;

/** The built-ins on data that are Tick-tock's own. */
public final class Builtins {
  private Builtins() {}

  @Builtin(name = "/", help = "The quotient; by zero it is an infinity or nan.")
  public static double divide(double a, double b) {
    return a / b;
  }

  @Builtin(name = "%", help = "The remainder, with the sign of a.")
  public static double remainder(double a, double b) {
    return NumberBuiltins.remainder(a, b);
  }

  @Builtin(
      name = ">>>",
      help = "Shifts the bits right; a negative x is first read as an unsigned 32-bit number.")
  public static double shiftUnsigned(double x, double count) {
    long bits = NumberBuiltins.bits(x);
    return NumberBuiltins.shiftRight(
        (double) (bits < 0 ? bits + (1L << Integer.SIZE) : bits), count);
  }

  @Builtin(help = "The nearest whole number; halves go away from zero.")
  public static double round(double x) {
    double whole = NumberBuiltins.trunc(x);
    return Math.abs(x - whole) >= 0.5 ? whole + Math.signum(x) : whole;
  }

  @Builtin(name = "<", help = "Whether a is less than b; lists and strings compare item by item.")
  public static boolean before(Object a, Object b) {
    return !bothNil(a, b) && DataBuiltins.less(a, b);
  }

  public static boolean before(double a, double b) {
    return a < b;
  }

  @Builtin(name = "<=", help = "Whether a is less than b or equal to it.")
  public static boolean notAfter(Object a, Object b) {
    return bothNil(a, b) || DataBuiltins.atMost(a, b);
  }

  public static boolean notAfter(double a, double b) {
    return a <= b;
  }

  @Builtin(name = ">", help = "Whether a is greater than b.")
  public static boolean after(Object a, Object b) {
    return !bothNil(a, b) && DataBuiltins.greater(a, b);
  }

  public static boolean after(double a, double b) {
    return a > b;
  }

  @Builtin(name = ">=", help = "Whether a is greater than b or equal to it.")
  public static boolean notBefore(Object a, Object b) {
    return bothNil(a, b) || DataBuiltins.atLeast(a, b);
  }

  public static boolean notBefore(double a, double b) {
    return a >= b;
  }

  @Builtin(name = "[", help = "The item of a list or hash, or nil if there is none.")
  public static Object item(Object container, Object key) {
    if (container instanceof Hash hash) {
      return hash.get(key(key));
    }
    if (!(container instanceof Seq list)) {
      throw DataBuiltins.notAContainer(container);
    }
    if (!(key instanceof Double index)) {
      throw new ArgumentError("a number as a list's index", key);
    }
    return index >= 0 && index < list.size() && index == index.intValue()
        ? list.get(index.intValue())
        : Nil.NIL;
  }

  @Builtin(
      name = "with __with__",
      help = "The hash with the key set to the value; nil removes the key.")
  public static Hash with(Hash hash, Object key, Object value) {
    return hash.with(key(key), value);
  }

  @Builtin(help = "The first item; an error for the empty list.")
  public static Object head(Seq list) {
    return filled(list, "head").head();
  }

  @Builtin(help = "All but the first item; an error for the empty list.")
  public static Seq tail(Seq list) {
    return filled(list, "tail").tail();
  }

  @Builtin(help = "\"nil\", \"num\", \"list\", \"hash\" or \"class\".")
  public static Seq type(Object value) {
    return Seq.of(typeName(value));
  }

  @Builtin(help = "The name of a class.")
  public static Seq name(ActorClass actorClass) {
    return Seq.of(actorClass.name());
  }

  @Builtin(help = "The number that a string spells, or nil.")
  public static Object num(Object text) {
    return Objects.requireNonNullElse(Numbers.parse(Values.text(text)), Nil.NIL);
  }

  /** The hash of keys and values that come by turns. */
  public static Hash hash(Object[] items) {
    Hash hash = Hash.EMPTY;
    for (int i = 0; i < items.length; i += 2) {
      hash = with(hash, items[i], items[i + 1]);
    }
    return hash;
  }

  /** Calls the built-in or foreign function that a variable holds. */
  public static Object callValue(Actor actor, String name, Object function, Object[] arguments) {
    if (!(function instanceof Closure closure)) {
      throw new RunError(name + " is not a function: it is " + Words.article(typeName(function)))
          .help("write it without `()`; a class is started with `start`");
    }
    Object result =
        closure instanceof ForeignFunction foreign
            ? actor.call(foreign, arguments)
            : closure.apply(arguments);
    return result instanceof Boolean truth ? Double.valueOf(truth ? 1 : 0) : result;
  }

  static String typeName(Object value) {
    return value instanceof ActorClass ? "class" : Values.typeName(value);
  }

  private static Object key(Object key) {
    if (key instanceof Seq list ? list.isString() : key instanceof Double || key == Nil.NIL) {
      return key;
    }
    throw new ArgumentError("nil, a number or a string as a key", key);
  }

  private static Seq filled(Seq list, String function) {
    if (list.isEmpty()) {
      throw new RunError(function + " of an empty list")
          .help("test the list first: an empty one is false");
    }
    return list;
  }

  private static boolean bothNil(Object a, Object b) {
    return a == Nil.NIL && b == Nil.NIL;
  }
}
