package lox.runtime;

import java.util.List;
import java.util.Map;
import lang.core.Presentation;
import lang.core.builtin.BuiltinClosure;
import lang.core.runtime.Closure;
import lang.core.runtime.ForeignFunction;
import lang.core.value.Exact;
import lang.core.value.Nil;
import lang.core.value.Numbers;
import org.jspecify.annotations.Nullable;

/** Lox's values for people, for a debugger and for Java. */
public final class LoxPresentation implements Presentation {
  static String text(Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? Numbers.format(number, -6, 21, 1) : number.toString();
    }
    if (value instanceof Closure function && !(value instanceof LoxClass)) {
      return function instanceof BuiltinClosure || function instanceof ForeignFunction
          ? "<native fn>"
          : "<fn " + function.info().name() + ">";
    }
    return value == Nil.NIL ? "nil" : value.toString();
  }

  @Override
  public String show(Object value) {
    return value instanceof String text ? '"' + text + '"' : text(value);
  }

  @Override
  public @Nullable Object fromJava(@Nullable Object value) {
    return value instanceof Number number
        ? Exact.toDouble(number)
        : value instanceof Instance ? value : Presentation.super.fromJava(value);
  }

  @Override
  public @Nullable Closure method(Object object, String name) {
    return object instanceof Instance instance
            && (instance.field(name) != null || instance.type.methods.containsKey(name))
            && Instance.read(instance, name) instanceof Closure function
        ? function
        : null;
  }

  @Override
  public List<Map.Entry<String, Object>> parts(Object value) {
    return value instanceof Instance instance ? instance.fields() : List.of();
  }

  @Override
  public boolean showsParts(Object value) {
    return false;
  }
}
