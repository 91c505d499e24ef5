package lang.core.value;

/**
 * A slice of an array. Slots past the longest slice are null, and the first list to append claims
 * them.
 */
final class Items extends Seq {
  private final Object[] array;
  private final int from;
  private final boolean spelt;

  Items(Object[] array, int from, int size, boolean spelt) {
    super(size);
    this.array = array;
    this.from = from;
    this.spelt = spelt;
  }

  static Items append(Seq left, Seq right) {
    int size = left.size + right.size;
    boolean spelt = left.isSpelt() && right.isSpelt();
    if (left instanceof Items items && items.claim(right)) {
      return new Items(items.array, items.from, size, spelt);
    }
    Object[] joined = new Object[roomFor(size)];
    left.copyTo(joined, 0);
    right.copyTo(joined, left.size);
    return new Items(joined, 0, size, spelt);
  }

  private boolean claim(Seq more) {
    int end = from + size;
    if (more.size > array.length - end) {
      return false;
    }
    synchronized (array) {
      boolean free = array[end] == null;
      if (free) {
        more.copyTo(array, end);
      }
      return free;
    }
  }

  @Override
  public Object head() {
    return array[from];
  }

  @Override
  public Seq tail() {
    return size == 1 && !spelt ? EMPTY : new Items(array, from + 1, size - 1, spelt);
  }

  @Override
  public Object get(int index) {
    return array[from + index];
  }

  @Override
  public boolean isSpelt() {
    return spelt;
  }

  @Override
  void copyTo(Object[] target, int offset) {
    System.arraycopy(array, from, target, offset, size);
  }
}
