package lang.mlang.runtime;

import lang.core.Presentation;
import lang.core.builtin.BuiltinClosure;
import lang.core.runtime.Closure;
import lang.core.value.Exact;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/** MLang's values as text, and for Java. */
public final class MLangPresentation implements Presentation {
  static String text(Object value) {
    return value == Nil.NIL
        ? "null"
        : value instanceof BuiltinClosure ? "builtin function" : value.toString();
  }

  static String type(Object value) {
    if (value instanceof Closure) {
      return value instanceof BuiltinClosure ? "BUILTIN" : "FUNCTION";
    }
    return value instanceof Long ? "INTEGER" : value instanceof Boolean ? "BOOLEAN" : "NULL";
  }

  @Override
  public String show(Object value) {
    return text(value);
  }

  @Override
  public @Nullable Object fromJava(@Nullable Object value) {
    Object converted =
        value instanceof Number number ? Exact.toLong(number) : Presentation.super.fromJava(value);
    return converted instanceof String ? null : converted;
  }
}
