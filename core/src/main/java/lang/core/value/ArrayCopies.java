package lang.core.value;

import java.util.Arrays;

/** Copies of an array that differ in one slot. */
final class ArrayCopies {
  private ArrayCopies() {}

  static Object[] replaced(Object[] slots, int index, Object item) {
    Object[] copy = new Object[slots.length];
    System.arraycopy(slots, 0, copy, 0, slots.length);
    copy[index] = item;
    return copy;
  }

  static Object[] inserted(Object[] slots, int index, Object item) {
    Object[] copy = new Object[slots.length + 1];
    System.arraycopy(slots, 0, copy, 0, index);
    System.arraycopy(slots, index, copy, index + 1, slots.length - index);
    copy[index] = item;
    return copy;
  }

  static Object[] removed(Object[] slots, int index) {
    Object[] copy = Arrays.copyOf(slots, slots.length - 1);
    System.arraycopy(slots, index + 1, copy, index, copy.length - index);
    return copy;
  }
}
