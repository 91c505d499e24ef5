package lang.microen.runtime;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lang.core.Presentation;
import lang.core.ir.Var;
import lang.core.runtime.Closure;
import lang.core.runtime.RunError;
import lang.core.symbol.Symbol;
import lang.core.value.Nil;
import lang.microen.runtime.StaticType.ArrayType;
import lang.microen.runtime.StaticType.Basic;
import lang.microen.runtime.StaticType.FunctionType;
import lang.microen.runtime.StaticType.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Micro-EN's values for the REPL and for Java: an array is a list, and a structure comes out as a
 * map.
 */
public final class MicroEnPresentation implements Presentation {
  @Override
  public String show(Object value) {
    TypedValue typed = (TypedValue) value;
    return typed.type() instanceof FunctionType
        ? typed.toString()
        : typed.write(new StringBuilder(), true) + " : " + typed.type();
  }

  @Override
  public @Nullable Object toJava(Symbol symbol, Object value) {
    return symbol.kind() == Symbol.Kind.TYPE
        ? symbol
        : toJava(new TypedValue(requireNonNull(symbol.meaning(StaticType.class)), value));
  }

  @Override
  public @Nullable Object toJava(Object value) {
    if (!(value instanceof TypedValue typed)) {
      return Presentation.super.toJava(value);
    }
    List<@Nullable Object> parts = typed.parts().stream().map(this::toJava).toList();
    if (typed.type() instanceof StructType struct) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      struct.fields().forEach(field -> fields.put(field.symbol().name(), parts.get(field.index())));
      return fields;
    }
    return typed.type() instanceof ArrayType ? parts : toJava(typed.value());
  }

  @Override
  public @Nullable Object fromJava(@Nullable Object value) {
    if (value instanceof Collection<?> items) {
      return arrayOf(items.stream().map(this::fromJava).toArray());
    }
    Object converted = Presentation.super.fromJava(value);
    if (converted instanceof Double number) {
      return number == Math.rint(number) ? Long.valueOf(number.longValue()) : null;
    }
    return converted == Nil.NIL
            || (converted instanceof Closure && !(converted instanceof MicroEnFunction))
        ? null
        : converted;
  }

  @Override
  public Symbol symbolFor(String name, Object value) {
    StaticType type = typeOf(value);
    return new Symbol(
        name, Symbol.Kind.VARIABLE, null, Var.persistent(name, type.representation()), type);
  }

  @Override
  public @Nullable Object call(Closure function, List<@Nullable Object> arguments) {
    FunctionType type = ((MicroEnFunction) function).type();
    Object[] converted = arguments.stream().map(this::fromJava).toArray();
    if (Arrays.asList(converted).contains(null)
        || !type.takes(Arrays.stream(converted).map(MicroEnPresentation::typeOf).toList())) {
      throw new RunError("type mismatch: the arguments do not fit " + type);
    }
    return toJava(new TypedValue(type.result(), function.apply(converted)));
  }

  /** An array of the items, if they are all of one type. */
  private static @Nullable Object arrayOf(@Nullable Object[] items) {
    if (items.length == 0) {
      return new long[0];
    }
    Object first = items[0];
    if (first == null
        || !Arrays.stream(items)
            .allMatch(item -> item != null && typeOf(item).matches(typeOf(first)))) {
      return null;
    }
    Class<?> element = new ArrayType(items.length, typeOf(first)).elementClass();
    Object array = java.lang.reflect.Array.newInstance(element, items.length);
    for (int i = 0; i < items.length; i++) {
      java.lang.reflect.Array.set(array, i, items[i]);
    }
    return array;
  }

  private static StaticType typeOf(Object value) {
    if (value instanceof long[] numbers) {
      return new ArrayType(numbers.length, Basic.NUMBER);
    }
    if (value instanceof boolean[] truths) {
      return new ArrayType(truths.length, Basic.BOOL);
    }
    if (value instanceof Object[] items) {
      return new ArrayType(items.length, typeOf(items[0]));
    }
    if (value instanceof MicroEnFunction function) {
      return function.type();
    }
    return value instanceof Long
        ? Basic.NUMBER
        : value instanceof Boolean ? Basic.BOOL : Basic.STRING;
  }
}
