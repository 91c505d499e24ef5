package lang.microen.runtime;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodType;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import lang.core.Presentation;
import lang.core.diagnostic.Words;
import lang.core.ir.Var;
import lang.core.runtime.Closure;
import lang.core.runtime.ForeignFunction;
import lang.core.runtime.RunError;
import lang.core.symbol.Symbol;
import lang.core.value.Exact;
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
    return showUntyped(typed) + (typed.type() instanceof FunctionType ? "" : " : " + typed.type());
  }

  @Override
  public String showUntyped(Object value) {
    return ((TypedValue) value).write(new StringBuilder(), true).toString();
  }

  @Override
  public Optional<String> staticType(Object value) {
    return Optional.of(((TypedValue) value).type().toString());
  }

  @Override
  public Object describedResult(Object tag, Object value) {
    return new TypedValue(
        tag instanceof FunctionType function ? function.result() : Basic.UNKNOWN, value);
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
    if (!(typed.type() instanceof StructType || typed.type() instanceof ArrayType)) {
      return toJava(typed.value());
    }
    List<@Nullable Object> parts = typed.parts().stream().map(this::toJava).toList();
    if (typed.type() instanceof StructType struct) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      struct.fields().forEach(field -> fields.put(field.symbol().name(), parts.get(field.index())));
      return fields;
    }
    return parts;
  }

  @Override
  public @Nullable Object fromJava(@Nullable Object value) {
    if (value instanceof Number number) {
      return Exact.toLong(number);
    }
    if (value instanceof Collection<?> items) {
      return arrayOf(items.stream().map(this::fromJava).toArray());
    }
    if (value instanceof ForeignFunction function) {
      return yielding(function, typeOf(function.result(), Basic.NUMBER));
    }
    if (value instanceof long[] || value instanceof boolean[]) {
      return value;
    }
    Object converted = Presentation.super.fromJava(value);
    return converted == Nil.NIL
            || (converted instanceof Closure && !(converted instanceof MicroEnFunction))
        ? null
        : converted;
  }

  @Override
  public boolean takesNumbers(Closure function) {
    return typeOf(function) instanceof FunctionType type
        && type.result() instanceof Basic
        && type.parameters().stream().allMatch(parameter -> parameter == Basic.NUMBER);
  }

  @Override
  public Object described(Symbol symbol, Object value) {
    return new TypedValue(requireNonNull(symbol.meaning(StaticType.class)), value);
  }

  @Override
  public List<Map.Entry<String, Object>> parts(Object value) {
    TypedValue typed = (TypedValue) value;
    return new AbstractList<>() {
      @Override
      public Map.Entry<String, Object> get(int index) {
        return Map.entry(
            typed.type() instanceof StructType struct
                ? struct.fields().get(index).symbol().name()
                : String.valueOf(index),
            typed.parts().get(index));
      }

      @Override
      public int size() {
        return typed.parts().size();
      }
    };
  }

  @Override
  public Symbol symbolFor(String name, Object value) {
    StaticType type = typeOf(value);
    return new Symbol(
        name, Symbol.Kind.VARIABLE, null, Var.persistent(name, type.representation()), type);
  }

  @Override
  public @Nullable Object call(Closure function, List<@Nullable Object> arguments) {
    if (!(typeOf(function) instanceof FunctionType type)) {
      return Presentation.super.call(function, arguments);
    }
    Object[] converted = new Object[arguments.size()];
    if (converted.length != type.parameters().size()) {
      throw new RunError("type mismatch: the arguments do not fit " + type);
    }
    for (int i = 0; i < converted.length; i++) {
      converted[i] = argument(i, arguments.get(i), type);
    }
    return toJava(new TypedValue(type.result(), function.apply(converted)));
  }

  private Object argument(int index, @Nullable Object given, FunctionType function) {
    StaticType wanted = function.parameters().get(index);
    Object value = fromJava(given);
    if (value == null) {
      throw new RunError("argument " + (index + 1) + " is " + Exact.refusal(given));
    }
    // A language without booleans gives 1 or 0, and a function without types fits any of its arity.
    if (wanted == Basic.BOOL && value instanceof Long truth && (truth == 0 || truth == 1)) {
      return truth == 1;
    }
    if (value instanceof ForeignFunction foreign
        && wanted instanceof FunctionType declared
        && declared.result() instanceof Basic result
        && declared.parameters().size() == foreign.parameters().size()) {
      return yielding(foreign, result);
    }
    if (!wanted.matches(typeOf(value))) {
      throw new RunError(
          "type mismatch: the arguments do not fit "
              + function
              + ": argument "
              + (index + 1)
              + " is "
              + Words.article(typeOf(value).describe()));
    }
    return value;
  }

  private static ForeignFunction yielding(ForeignFunction function, StaticType result) {
    return function.yielding(
        result == Basic.NUMBER
            ? Long.class
            : result == Basic.BOOL
                ? Boolean.class
                : result == Basic.STRING ? String.class : Object.class);
  }

  /** The type for a Java parameter or result, or {@code otherwise} if that says too little. */
  private static StaticType typeOf(Class<?> declared, StaticType otherwise) {
    Class<?> boxed = MethodType.methodType(declared).wrap().returnType();
    return boxed == Void.class
        ? Basic.NONE
        : boxed == Boolean.class
            ? Basic.BOOL
            : CharSequence.class.isAssignableFrom(boxed)
                ? Basic.STRING
                : Number.class.isAssignableFrom(boxed) ? Basic.NUMBER : otherwise;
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
    if (value instanceof Long) {
      return Basic.NUMBER;
    }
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
    if (value instanceof ForeignFunction function) {
      return new FunctionType(
          IntStream.range(0, function.parameters().size())
              .mapToObj(
                  i ->
                      typeOf(
                          function.parameters().get(i),
                          i < function.required() ? Basic.ANY : Basic.OPTIONAL))
              .toList(),
          typeOf(function.result(), Basic.NUMBER),
          false);
    }
    return typeOf(value.getClass(), Basic.UNKNOWN);
  }
}
