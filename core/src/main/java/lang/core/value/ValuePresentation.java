package lang.core.value;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lang.core.Presentation;
import org.jspecify.annotations.Nullable;

/** Shows the shared values, and trades them with Java as doubles, strings, lists and maps. */
public abstract class ValuePresentation implements Presentation {
  /** For a dialect that uses the shared lists and hashes. */
  protected ValuePresentation() {}

  /** How the dialect writes a value that is no list or hash. */
  protected abstract String atom(Object value);

  @Override
  public String show(Object value) {
    return write(value, new StringBuilder()).toString();
  }

  @Override
  public @Nullable Object toJava(Object value) {
    if (value instanceof Seq list) {
      String text = list.isSpelt() ? list.asString() : null;
      return text != null ? text : Arrays.stream(list.toArray()).map(this::toJava).toList();
    }
    if (value instanceof Hash hash) {
      Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
      hash.pairs().forEach(pair -> map.put(toJava(pair.key()), toJava(pair.value())));
      return map;
    }
    return Presentation.super.toJava(value);
  }

  @Override
  public @Nullable Object fromJava(@Nullable Object value) {
    if (value instanceof Number number) {
      return Exact.toDouble(number);
    }
    if (value instanceof Seq || value instanceof Hash) {
      return value;
    }
    if (value instanceof Boolean truth) {
      return truth ? 1.0 : 0.0;
    }
    if (value instanceof CharSequence text) {
      return Seq.of(text.toString());
    }
    if (value instanceof Object[] array) {
      return fromJava(Arrays.asList(array));
    }
    if (value instanceof Collection<?> items) {
      List<@Nullable Object> converted =
          items.stream().map(this::fromJava).collect(Collectors.toList());
      return converted.contains(null) ? null : Seq.of(converted.toArray());
    }
    return value instanceof Map<?, ?> map ? hashOf(map) : Presentation.super.fromJava(value);
  }

  @Override
  public List<Map.Entry<String, Object>> parts(Object value) {
    if (value instanceof Hash hash) {
      return hash.pairs().stream().map(pair -> Map.entry(show(pair.key()), pair.value())).toList();
    }
    Seq list = value instanceof Seq items && !items.isSpelt() ? items : Seq.EMPTY;
    return new AbstractList<>() {
      @Override
      public Map.Entry<String, Object> get(int index) {
        return Map.entry(String.valueOf(index), list.get(index));
      }

      @Override
      public int size() {
        return list.size();
      }
    };
  }

  private @Nullable Hash hashOf(Map<?, ?> map) {
    Hash hash = Hash.EMPTY;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      Object key = fromJava(entry.getKey());
      Object value = fromJava(entry.getValue());
      if (key == null || value == null) {
        return null;
      }
      hash = hash.with(key, value);
    }
    return hash;
  }

  private StringBuilder write(Object value, StringBuilder text) {
    String string = value instanceof Seq list && list.isSpelt() ? list.asString() : null;
    if (string != null) {
      return text.append(Quoting.SOURCE.quote(string));
    }
    int start = text.length() + 1;
    if (value instanceof Seq list) {
      text.append('[');
      for (Object item : list.toArray()) {
        write(item, text.append(text.length() > start ? ", " : ""));
      }
      return text.append(']');
    }
    if (value instanceof Hash hash) {
      text.append('{');
      for (Hash.Pair pair : hash.pairs()) {
        write(
            pair.value(),
            write(pair.key(), text.append(text.length() > start ? ", " : "")).append(": "));
      }
      return text.append('}');
    }
    return text.append(atom(value));
  }
}
