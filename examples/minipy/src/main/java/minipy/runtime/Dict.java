package minipy.runtime;

import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.runtime.Noun;
import org.jspecify.annotations.Nullable;

/**
 * A dict, in the order of insertion. To Python {@code True} is the same key as 1, so it is stored
 * as that.
 */
@Noun("dict")
public final class Dict {
  private final Map<Object, Object> entries = new LinkedHashMap<>();

  /** The stored keys that were first given as booleans, and are to be shown as such. */
  private Set<Object> booleanKeys = Set.of();

  /** Takes keys and values by turns. */
  public static Dict of(Object[] parts) {
    Dict dict = new Dict();
    for (int i = 0; i < parts.length; i += 2) {
      dict.put(parts[i], parts[i + 1]);
    }
    return dict;
  }

  int size() {
    return entries.size();
  }

  @Nullable Object get(Object key) {
    return entries.get(stored(key));
  }

  void put(Object key, Object value) {
    if (entries.put(stored(key), value) == null && key instanceof Boolean) {
      booleanKeys = new HashSet<>(booleanKeys);
      booleanKeys.add(stored(key));
    }
  }

  Iterator<Object> keys() {
    Iterator<Object> stored = entries.keySet().iterator();
    int size = size();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        if (size() != size) {
          throw ErrorClass.RuntimeError.error("the dict has changed its size in a loop over it");
        }
        return stored.hasNext();
      }

      @Override
      public Object next() {
        return shown(stored.next());
      }
    };
  }

  List<Map.Entry<Object, Object>> entries() {
    return entries.entrySet().stream()
        .map(entry -> Map.entry(shown(entry.getKey()), entry.getValue()))
        .toList();
  }

  private Object shown(Object key) {
    return !booleanKeys.isEmpty() && booleanKeys.contains(key) ? key.equals(1L) : key;
  }

  private static Object stored(Object key) {
    if (key instanceof PyList || key instanceof Dict) {
      throw ErrorClass.TypeError.error("a " + Printing.typeName(key) + " cannot be a key");
    }
    return Arithmetic.promoted(key);
  }
}
