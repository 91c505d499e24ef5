package lang.core.value;

import java.util.ArrayList;
import java.util.List;

/**
 * A hash of a few keys that has no hidden class. Versions share the array of keys, so an update
 * copies only values.
 */
final class SmallHash extends Hash {
  private static final int CAPACITY = 8;

  private final Object[] keys;
  private final Object[] values;

  SmallHash(Object[] keys, Object[] values) {
    this.keys = keys;
    this.values = values;
  }

  /**
   * The hash of these pairs, whose keys differ. It may have more keys than one that grew to its
   * size.
   */
  static SmallHash of(List<Pair> pairs) {
    Object[] keys = new Object[pairs.size()];
    Object[] values = new Object[keys.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = pairs.get(i).key();
      values[i] = pairs.get(i).value();
    }
    return new SmallHash(keys, values);
  }

  @Override
  public int size() {
    return keys.length;
  }

  @Override
  public Object get(Object key) {
    int index = indexOf(key);
    return index < 0 ? Nil.NIL : values[index];
  }

  @Override
  public List<Pair> pairs() {
    List<Pair> pairs = new ArrayList<>(keys.length);
    for (int i = 0; i < keys.length; i++) {
      pairs.add(new Pair(keys[i], values[i]));
    }
    return pairs;
  }

  @Override
  Hash put(Object key, Object value) {
    int index = indexOf(key);
    if (index >= 0) {
      return new SmallHash(keys, ArrayCopies.replaced(values, index, value));
    }
    return keys.length >= CAPACITY
        ? TrieHash.NONE.merge(this).put(key, value)
        : new SmallHash(
            ArrayCopies.inserted(keys, keys.length, key),
            ArrayCopies.inserted(values, keys.length, value));
  }

  @Override
  Hash remove(Object key) {
    int index = indexOf(key);
    return index < 0
        ? this
        : new SmallHash(ArrayCopies.removed(keys, index), ArrayCopies.removed(values, index));
  }

  private int indexOf(Object key) {
    // Equal string literals are one object, so a field's name is found at once.
    for (int i = 0; i < keys.length && key instanceof Text; i++) {
      if (keys[i] == key) {
        return i;
      }
    }
    for (int i = 0; i < keys.length; i++) {
      if (Values.equal(keys[i], key)) {
        return i;
      }
    }
    return -1;
  }
}
