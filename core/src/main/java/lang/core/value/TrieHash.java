package lang.core.value;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A hash array mapped trie: five bits of the key's hash choose a slot at each level, so an update
 * copies O(log n) small arrays. Each entry carries a serial number that gives the order of
 * insertion.
 */
final class TrieHash extends Hash {
  private static final int BITS = 5;
  private static final Level VACANT = new Level(0, new Object[0]);
  static final TrieHash NONE = new TrieHash(VACANT, 0, 0);

  /** {@code next} chains the entries whose keys have the very same hash. */
  private record Entry(int hash, Object key, Object value, long serial, @Nullable Entry next) {}

  /** Bit i of {@code used} says whether slot i is there; a slot is an entry or a deeper level. */
  private static final class Level {
    final int used;
    final Object[] slots;

    Level(int used, Object[] slots) {
      this.used = used;
      this.slots = slots;
    }

    int indexOf(int bit) {
      return Integer.bitCount(used & (bit - 1));
    }
  }

  private final Level root;
  private final int size;
  private final long nextSerial;

  private TrieHash(Level root, int size, long nextSerial) {
    this.root = root;
    this.size = size;
    this.nextSerial = nextSerial;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Object get(Object key) {
    Entry entry = find(chain(Values.hash(key)), key);
    return entry == null ? Nil.NIL : entry.value();
  }

  @Override
  public List<Pair> pairs() {
    List<Entry> entries = new ArrayList<>(size);
    collect(root, entries);
    Pair[] pairs = new Pair[size];
    // Until a key is removed the serials are the places themselves, which saves the sort.
    boolean dense = nextSerial == size;
    if (!dense) {
      entries.sort(Comparator.comparingLong(Entry::serial));
    }
    for (int i = 0; i < size; i++) {
      Entry entry = entries.get(i);
      pairs[dense ? (int) entry.serial() : i] = new Pair(entry.key(), entry.value());
    }
    return Arrays.asList(pairs);
  }

  @Override
  Hash put(Object key, Object value) {
    int hash = Values.hash(key);
    Entry chain = chain(hash);
    Entry old = find(chain, key);
    return old == null
        ? new TrieHash(
            set(root, 0, hash, new Entry(hash, key, value, nextSerial, chain)),
            size + 1,
            nextSerial + 1)
        : new TrieHash(
            set(
                root,
                0,
                hash,
                new Entry(hash, old.key(), value, old.serial(), without(chain, old))),
            size,
            nextSerial);
  }

  @Override
  Hash remove(Object key) {
    int hash = Values.hash(key);
    Entry chain = chain(hash);
    Entry old = find(chain, key);
    return old == null
        ? this
        : new TrieHash(set(root, 0, hash, without(chain, old)), size - 1, nextSerial);
  }

  private @Nullable Entry chain(int hash) {
    Object slot = root;
    for (int shift = 0; slot instanceof Level level; shift += BITS) {
      int bit = bit(hash, shift);
      if ((level.used & bit) == 0) {
        return null;
      }
      slot = level.slots[level.indexOf(bit)];
    }
    return slot instanceof Entry entry && entry.hash() == hash ? entry : null;
  }

  /** A copy of {@code level} in which the entries with this hash are {@code chain}. */
  private static Level set(Level level, int shift, int hash, @Nullable Entry chain) {
    int bit = bit(hash, shift);
    int index = level.indexOf(bit);
    if ((level.used & bit) == 0) {
      return new Level(
          level.used | bit, ArrayCopies.inserted(level.slots, index, requireNonNull(chain)));
    }
    Object slot = level.slots[index];
    if (slot instanceof Entry other && other.hash() != hash) {
      slot = set(VACANT, shift + BITS, other.hash(), other);
    }
    Object changed = slot instanceof Level deeper ? set(deeper, shift + BITS, hash, chain) : chain;
    return changed == null || (changed instanceof Level emptied && emptied.used == 0)
        ? new Level(level.used & ~bit, ArrayCopies.removed(level.slots, index))
        : new Level(level.used, ArrayCopies.replaced(level.slots, index, changed));
  }

  private static @Nullable Entry find(@Nullable Entry chain, Object key) {
    Entry entry = chain;
    while (entry != null && !Values.equal(entry.key(), key)) {
      entry = entry.next();
    }
    return entry;
  }

  private static @Nullable Entry without(@Nullable Entry chain, Entry gone) {
    Entry rest = gone.next();
    for (Entry entry = chain;
        entry != null && entry.serial() != gone.serial();
        entry = entry.next()) {
      rest = new Entry(entry.hash(), entry.key(), entry.value(), entry.serial(), rest);
    }
    return rest;
  }

  private static void collect(Level level, List<Entry> entries) {
    for (Object slot : level.slots) {
      if (slot instanceof Level deeper) {
        collect(deeper, entries);
      } else {
        for (Entry entry = (Entry) slot; entry != null; entry = entry.next()) {
          entries.add(entry);
        }
      }
    }
  }

  private static int bit(int hash, int shift) {
    return 1 << (hash >>> shift);
  }
}
