package lang.core.value;

import java.util.List;
import lang.core.runtime.Noun;

/**
 * An immutable map that keeps the order of insertion. A missing key reads as nil, and nil removes
 * one.
 */
@Noun("hash")
public abstract sealed class Hash permits SmallHash, TrieHash, SlottedHash {
  /** The hash with no keys. */
  @SuppressWarnings("ClassInitializationDeadlock") // The subclasses are reached only through this.
  public static final Hash EMPTY = new SmallHash(new Object[0], new Object[0]);

  /** A key with its value. */
  public record Pair(Object key, Object value) {}

  Hash() {}

  /** The number of keys. */
  public abstract int size();

  /** Whether it has no keys. */
  final boolean isEmpty() {
    return !(this instanceof SlottedHash) && size() == 0;
  }

  /** The key's value, or nil. */
  public abstract Object get(Object key);

  /** The pairs, oldest first; replacing a value keeps its key's place. */
  public abstract List<Pair> pairs();

  abstract Hash put(Object key, Object value);

  abstract Hash remove(Object key);

  /** The hash with the key set to the value. */
  public final Hash with(Object key, Object value) {
    return value == Nil.NIL ? remove(key) : put(key, value);
  }

  /** Both hashes in one; where they share a key, {@code other} wins. */
  public final Hash merge(Hash other) {
    Hash merged = this;
    for (Pair pair : other.pairs()) {
      merged = merged.put(pair.key(), pair.value());
    }
    return merged;
  }

  @Override
  public final boolean equals(Object other) {
    if (!(other instanceof Hash hash) || hash.size() != size()) {
      return false;
    }
    for (Pair pair : pairs()) {
      if (!Values.equal(pair.value(), hash.get(pair.key()))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public final int hashCode() {
    int hash = 0;
    for (Pair pair : pairs()) {
      hash += Values.hash(pair.key()) ^ Values.hash(pair.value());
    }
    return hash;
  }
}
