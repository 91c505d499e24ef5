package lang.core.value;

import org.jspecify.annotations.Nullable;

/**
 * A slice of an array that may have room after it. The first list to append claims that room, or
 * else the right to move to a larger array. No later one copies a long slice, so no program can
 * make the same copy again and again.
 */
abstract sealed class Slice extends Seq permits Items, Text {
  /** What a slice may do with the slots after it. */
  enum Claim {
    FILLED,
    OUTGROWN,
    REFUSED
  }

  Slice(int size) {
    super(size);
  }

  /** Takes the slots after the slice, and fills them with {@code more} if it fits. */
  abstract Claim claim(Slice more);

  /** The slice with the items that it has claimed. */
  abstract Slice widened(Slice more);

  /** Both lists in a new array of this length. */
  abstract Slice copied(Slice more, int length);

  /** Both lists in one flat list, or null if that would cost too much. */
  final @Nullable Slice extended(Slice more) {
    int total = size + more.size;
    if (total < SHORT) {
      return copied(more, total);
    }
    Claim claim = more.size <= PIECE ? claim(more) : Claim.REFUSED;
    if (claim == Claim.FILLED) {
      return widened(more);
    }
    return claim == Claim.OUTGROWN
            || total <= 2 * SHORT
            || (size <= SHORT && more.size <= SHORT * 4)
        ? copied(more, total + total / 2)
        : null;
  }
}
