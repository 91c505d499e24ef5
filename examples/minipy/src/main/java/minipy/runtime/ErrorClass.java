package minipy.runtime;

import java.util.List;
import java.util.stream.Stream;
import lang.core.runtime.RunError;

/** Python's classes of exception, by their own names. They are the kinds of Minipy's errors. */
public enum ErrorClass {
  Exception,
  ValueError,
  TypeError,
  IndexError,
  KeyError,
  NameError,
  ZeroDivisionError,
  RecursionError,
  // Programs cannot name the rest, which only Exception catches.
  AttributeError,
  RuntimeError,
  OverflowError,
  ImportError,
  /** No exception of Python, so nothing catches it. */
  Unsupported;

  /** Those that programs can name. */
  public static List<String> names() {
    return Stream.of(values()).takeWhile(type -> type != AttributeError).map(Enum::name).toList();
  }

  /** The class of an error of this kind, which may be one of the core's. */
  public static ErrorClass of(Object kind) {
    if (kind instanceof ErrorClass own) {
      return own;
    }
    return kind == RunError.Kind.TYPE || kind == RunError.Kind.ARITY
        ? TypeError
        : kind == RunError.Kind.NAME
            ? NameError
            : kind == RunError.Kind.RECURSION ? RecursionError : RuntimeError;
  }

  public static boolean catches(ErrorClass handler, RunError error) {
    return handler.includes(of(error.kind()));
  }

  public boolean includes(ErrorClass raised) {
    return raised != Unsupported && (this == Exception || this == raised);
  }

  PyError error(String text) {
    return new PyError(this, text);
  }
}
