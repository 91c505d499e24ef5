package minipy.runtime;

import java.math.BigInteger;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import lang.core.Presentation;
import lang.core.value.Exact;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/** Minipy's values for people, for a debugger and for Java. */
public final class MinipyPresentation implements Presentation {
  @Override
  public String show(Object value) {
    return Printing.repr(value);
  }

  @Override
  public String typeName(Object value) {
    return Printing.typeName(value);
  }

  @Override
  public List<Map.Entry<String, Object>> parts(Object value) {
    if (value instanceof Dict dict) {
      return dict.entries().stream()
          .map(entry -> Map.entry(show(entry.getKey()), entry.getValue()))
          .toList();
    }
    List<Object> items = value instanceof PyList list ? list : List.of();
    return new AbstractList<>() {
      @Override
      public Map.Entry<String, Object> get(int index) {
        return Map.entry(String.valueOf(index), items.get(index));
      }

      @Override
      public int size() {
        return items.size();
      }
    };
  }

  @Override
  public @Nullable Object toJava(Object value) {
    return toJava(value, Collections.newSetFromMap(new IdentityHashMap<>()));
  }

  @Override
  public @Nullable Object fromJava(@Nullable Object value) {
    if (value instanceof Number number) {
      return number instanceof BigInteger big ? Arithmetic.normalised(big) : Exact.toLong(number);
    }
    if (value instanceof Map<?, ?> map) {
      Object[] parts =
          allFromJava(
              map.entrySet().stream()
                  .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue())));
      return parts == null ? null : Dict.of(parts);
    }
    if (value instanceof Collection<?> items) {
      Object[] parts = allFromJava(items.stream());
      return parts == null ? null : PyList.of(parts);
    }
    return value instanceof Range || value instanceof PyError
        ? value
        : Presentation.super.fromJava(value);
  }

  private Object @Nullable [] allFromJava(Stream<?> values) {
    Object[] converted = values.map(this::fromJava).toArray();
    return Arrays.asList(converted).contains(null) ? null : converted;
  }

  /** A list or dict that is inside itself goes out as it is, since no copy of it would end. */
  private static @Nullable Object toJava(Object value, Set<Object> around) {
    if (!(value instanceof PyList || value instanceof Dict) || !around.add(value)) {
      return value instanceof Nil ? null : value;
    }
    List<@Nullable Object> items = new ArrayList<>();
    Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
    if (value instanceof Dict dict) {
      dict.entries()
          .forEach(
              entry ->
                  entries.put(toJava(entry.getKey(), around), toJava(entry.getValue(), around)));
    } else {
      ((PyList) value).forEach(item -> items.add(toJava(item, around)));
    }
    around.remove(value);
    return value instanceof Dict ? entries : items;
  }
}
