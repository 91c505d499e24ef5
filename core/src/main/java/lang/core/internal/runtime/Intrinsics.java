package lang.core.internal.runtime;

import lang.core.diagnostic.Words;
import lang.core.runtime.ArgumentError;
import lang.core.runtime.RunError;
import lang.core.runtime.Slotted;
import lang.core.runtime.Thrown;
import lang.core.value.Nil;

/** The few operations that the compiler itself emits. */
public final class Intrinsics {
  private Intrinsics() {}

  public static Object[] newArray(int size) {
    return new Object[size];
  }

  public static void store(Object[] array, int index, Object value) {
    array[index] = value;
  }

  public static Object load(Object[] array, int index) {
    return index < array.length ? array[index] : Nil.NIL;
  }

  public static RunError fail(String message, String help) {
    return new RunError(message).help(help);
  }

  public static RunError undefined(String message, String help) {
    return new RunError(RunError.Kind.NAME, message).help(help);
  }

  public static RunError raise(Object value) {
    return new Thrown(value);
  }

  public static RunError rethrow(RunError error) {
    return error;
  }

  /** What a handler gets: the error, or for a full stack the error that stands for it. */
  public static Object caught(Object thrown) {
    return thrown instanceof StackOverflowError overflow ? RunError.tooDeep(overflow) : thrown;
  }

  public static long toLong(Object value) {
    if (value instanceof Long number) {
      return number;
    }
    throw wrongType(value, Long.class);
  }

  public static double toDouble(Object value) {
    if (value instanceof Double number) {
      return number;
    }
    throw wrongType(value, Double.class);
  }

  public static boolean toBoolean(Object value) {
    if (value instanceof Boolean truth) {
      return truth;
    }
    throw wrongType(value, Boolean.class);
  }

  public static Object instance(Object value, Class<?> type) {
    if (type.isInstance(value)) {
      return value;
    }
    throw wrongType(value, type);
  }

  /** The check for a parameter of any type, where speed does not matter. */
  public static Object checked(Object value, Class<?> type) {
    if (type == int.class) {
      return (int) toLong(value);
    }
    return instance(
        value,
        type == long.class
            ? Long.class
            : type == double.class ? Double.class : type == boolean.class ? Boolean.class : type);
  }

  private static ArgumentError wrongType(Object value, Class<?> expected) {
    return new ArgumentError(Words.article(Nouns.of(expected)), value);
  }

  public static Object copy(Slotted object) {
    return object.copy();
  }
}
