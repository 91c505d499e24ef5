package minipy.runtime;

import java.util.Iterator;
import java.util.List;
import lang.core.value.Nil;

/**
 * Indexing, slicing and loops, over strings, lists, dicts and ranges. A string's items are its code
 * points.
 */
public final class Sequences {
  private Sequences() {}

  public static Object item(Object whole, Object key) {
    return whole instanceof PyList list ? list.get(index(key, list.size())) : otherItem(whole, key);
  }

  public static void setItem(Object whole, Object key, Object value) {
    if (whole instanceof PyList list) {
      list.set(index(key, list.size()), value);
    } else if (whole instanceof Dict dict) {
      dict.put(key, value);
    } else {
      throw PyError.expected("a list or a dict to assign to", whole);
    }
  }

  public static Object slice(Object whole, Object from, Object to) {
    if (!(whole instanceof String || whole instanceof PyList)) {
      throw PyError.expected("a string or a list to slice", whole);
    }
    int size = (int) length(whole);
    int start = bound(from, 0, size);
    int end = Math.max(start, bound(to, size, size));
    return whole instanceof PyList list
        ? new PyList(list.subList(start, end))
        : part((String) whole, size, start, end);
  }

  public static boolean isIn(Object item, Object whole) {
    if (whole instanceof Dict dict) {
      return dict.get(item) != null;
    }
    if (whole instanceof String text) {
      return text.contains(string(item));
    }
    for (Iterator<?> items = iterate(whole); items.hasNext(); ) {
      if (Comparisons.equal(items.next(), item)) {
        return true;
      }
    }
    return false;
  }

  public static Iterator<?> iterate(Object whole) {
    if (whole instanceof PyList list) {
      return new ListLoop(list);
    }
    if (whole instanceof String text) {
      return text.codePoints().mapToObj(Character::toString).iterator();
    }
    if (whole instanceof Range range) {
      return range.iterator();
    }
    if (whole instanceof Dict dict) {
      return dict.keys();
    }
    throw PyError.expected("a string, a list, a dict or a range", whole);
  }

  public static boolean hasNext(Iterator<?> items) {
    return items.hasNext();
  }

  public static Object next(Iterator<?> items) {
    return items.next();
  }

  static PyList toList(Object whole) {
    PyList items = new PyList(whole instanceof PyList list ? list : List.of());
    if (!(whole instanceof PyList)) {
      iterate(whole).forEachRemaining(items::add);
    }
    return items;
  }

  static boolean hasLength(Object value) {
    return value instanceof PyList
        || value instanceof String
        || value instanceof Dict
        || value instanceof Range;
  }

  static long length(Object whole) {
    if (whole instanceof PyList list) {
      return list.size();
    }
    if (whole instanceof String text) {
      return text.codePointCount(0, text.length());
    }
    if (!hasLength(whole)) {
      throw PyError.expected("a string, a list, a dict or a range", whole);
    }
    return whole instanceof Dict dict ? dict.size() : ((Range) whole).size();
  }

  /** A negative index counts from the end. */
  static int index(Object key, int size) {
    long given = key instanceof Long number ? number : Arithmetic.clamped(key);
    long index = given < 0 ? given + size : given;
    if (index < 0 || index >= size) {
      throw ErrorClass.IndexError.error("index out of range");
    }
    return (int) index;
  }

  static String string(Object value) {
    if (value instanceof String text) {
      return text;
    }
    throw PyError.expected("a string", value);
  }

  private static Object otherItem(Object whole, Object key) {
    if (whole instanceof Dict dict) {
      Object value = dict.get(key);
      if (value == null) {
        throw new PyError(ErrorClass.KeyError, key);
      }
      return value;
    }
    if (!hasLength(whole)) {
      throw PyError.expected("a string, a list or a dict to index", whole);
    }
    if (length(whole) > Integer.MAX_VALUE) {
      throw PyError.lacks("indexing of so long a range");
    }
    int size = (int) length(whole);
    int index = index(key, size);
    return whole instanceof Range range
        ? (Object) (range.start() + index * range.step())
        : part((String) whole, size, index, index + 1);
  }

  private static String part(String text, int codePoints, int from, int to) {
    return codePoints == text.length()
        ? text.substring(from, to)
        : text.substring(text.offsetByCodePoints(0, from), text.offsetByCodePoints(0, to));
  }

  private static int bound(Object given, int usual, int size) {
    long index = given == Nil.NIL ? usual : Arithmetic.clamped(given);
    return (int) Math.max(0, Math.min(size, index < 0 ? index + size : index));
  }

  /** Unlike Java's own iterator, it lets the loop change the list. */
  private static final class ListLoop implements Iterator<Object> {
    private final PyList list;
    private int index;

    ListLoop(PyList list) {
      this.list = list;
    }

    @Override
    public boolean hasNext() {
      return index < list.size();
    }

    @Override
    public Object next() {
      return list.get(index++);
    }
  }
}
