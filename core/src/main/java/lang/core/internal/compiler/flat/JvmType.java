package lang.core.internal.compiler.flat;

import lang.core.ir.Type;
import lang.core.runtime.RunError;

/** How the JVM holds a value: the IR's types, and the 32-bit integer that the IR lacks. */
public enum JvmType {
  NEVER,
  VOID,
  BOOL,
  INT,
  LONG,
  DOUBLE,
  REF;

  public static JvmType of(Type type) {
    return switch (type) {
      case NEVER -> NEVER;
      case VOID -> VOID;
      case BOOL -> BOOL;
      case LONG -> LONG;
      case DOUBLE -> DOUBLE;
      case REF -> REF;
    };
  }

  /** The type of a Java parameter or result. An error that is yielded is thrown. */
  public static JvmType of(Class<?> type) {
    if (!type.isPrimitive()) {
      return RunError.class.isAssignableFrom(type) ? NEVER : REF;
    }
    return type == long.class
        ? LONG
        : type == int.class
            ? INT
            : type == double.class ? DOUBLE : type == boolean.class ? BOOL : VOID;
  }

  /** The type that a program has for a Java parameter or result, where every integer is a long. */
  public static JvmType holding(Class<?> type) {
    return type == int.class ? LONG : of(type);
  }

  public boolean isPrimitive() {
    return this == BOOL || this == INT || this == LONG || this == DOUBLE;
  }

  /** The class of the type's boxes, or {@code Object} if it has none. */
  public Class<?> box() {
    return switch (this) {
      case BOOL -> Boolean.class;
      case LONG -> Long.class;
      case DOUBLE -> Double.class;
      case NEVER, VOID, INT, REF -> Object.class;
    };
  }
}
