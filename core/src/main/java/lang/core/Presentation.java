package lang.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import lang.core.internal.runtime.Nouns;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.Closure;
import lang.core.runtime.RunError;
import lang.core.symbol.Symbol;
import lang.core.value.Exact;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/** Shows a dialect's values to people, and trades them with a Java host. */
public interface Presentation {
  /** The value as the REPL shows it. */
  default String show(Object value) {
    return value == Nil.NIL ? "nil" : String.valueOf(value);
  }

  /** The value's type, for "expects a number, found ...". */
  default String typeName(Object value) {
    return Nouns.of(value.getClass());
  }

  /** The value for Java. What has no Java form is handed over as it is. */
  default @Nullable Object toJava(Object value) {
    return value instanceof Nil ? null : value;
  }

  /** A Java value in the dialect's terms, or null if the dialect has nothing exactly like it. */
  default @Nullable Object fromJava(@Nullable Object value) {
    if (value instanceof Number number) {
      boolean isWhole =
          value instanceof Long
              || value instanceof Integer
              || value instanceof Short
              || value instanceof Byte;
      if (isWhole) {
        return number.longValue();
      }
      return Exact.toDouble(number);
    }
    if (value instanceof CharSequence text) {
      return text.toString();
    }
    return value == null
        ? Nil.NIL
        : value instanceof Boolean || value instanceof Closure ? value : null;
  }

  /** The symbol under which programs see a value that the host bound to {@code name}. */
  default Symbol symbolFor(String name, Object value) {
    return new Symbol(name, Symbol.Kind.VARIABLE, null, Var.persistent(name, Type.REF), null);
  }

  /**
   * The value of a top-level name for Java. Typed dialects know more from the symbol than from the
   * value.
   */
  default @Nullable Object toJava(Symbol symbol, Object value) {
    return toJava(value);
  }

  /** Whether programs can define functions that a host could call. */
  default boolean hasFunctions() {
    return true;
  }

  /**
   * Whether a function can be called with numbers alone, for a result that needs no type to be
   * read.
   */
  default boolean takesNumbers(Closure function) {
    return true;
  }

  /** The method of one of the dialect's objects, bound to it, for {@code invokeMethod}; or null. */
  default @Nullable Closure method(Object object, String name) {
    return null;
  }

  /** The named parts of a value that a debugger can unfold, in order; empty if it has none. */
  default List<Map.Entry<String, Object>> parts(Object value) {
    return List.of();
  }

  /**
   * Whether {@link #show} writes out the value's parts, so that its text may be huge, or endless.
   */
  default boolean showsParts(Object value) {
    return true;
  }

  /** A variable's value as {@link #show} and {@link #parts} take it. */
  default Object described(Symbol symbol, Object value) {
    return value;
  }

  /**
   * The same for what a function has returned.
   *
   * @param tag that of the function's {@link lang.core.ir.Expr.Lambda}
   */
  default Object describedResult(Object tag, Object value) {
    return value;
  }

  /**
   * The value's static type, if the dialect has such types. A debugger shows it beside the value.
   */
  default Optional<String> staticType(Object value) {
    return Optional.empty();
  }

  /** The value as {@link #show} gives it, but without any {@link #staticType}. */
  default String showUntyped(Object value) {
    return show(value);
  }

  /** Calls a function of the program for the host, with arguments and a result in Java's terms. */
  default @Nullable Object call(Closure function, List<@Nullable Object> arguments) {
    Object[] converted = new Object[arguments.size()];
    for (int i = 0; i < converted.length; i++) {
      Object argument = fromJava(arguments.get(i));
      if (argument == null) {
        throw new RunError("argument " + (i + 1) + " is " + Exact.refusal(arguments.get(i)));
      }
      converted[i] = argument;
    }
    return toJava(function.apply(converted));
  }
}
