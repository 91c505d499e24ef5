package lang.core.value;

import java.util.Arrays;

/** A slice of an array of objects. The slots that no slice has claimed are null. */
final class Items extends Slice {
  private final Object[] array;
  private final int from;
  private final boolean spelt;

  Items(Object[] array, int from, int size, boolean spelt) {
    super(size);
    this.array = array;
    this.from = from;
    this.spelt = spelt;
  }

  static Items copyOf(Seq left, Seq right, int length) {
    Object[] joined = new Object[length];
    left.copyTo(joined, 0);
    right.copyTo(joined, left.size);
    return new Items(joined, 0, left.size + right.size, left.isSpelt() && right.isSpelt());
  }

  @Override
  Claim claim(Slice more) {
    int end = from + size;
    if (end == array.length) {
      return Claim.REFUSED;
    }
    synchronized (array) {
      if (array[end] != null) {
        return Claim.REFUSED;
      }
      if (more.size >= array.length - end) {
        array[end] = Nil.NONE;
        return Claim.OUTGROWN;
      }
      more.copyTo(array, end);
      return Claim.FILLED;
    }
  }

  @Override
  Slice widened(Slice more) {
    return new Items(array, from, size + more.size, spelt && more.isSpelt());
  }

  @Override
  Slice copied(Slice more, int length) {
    return copyOf(this, more, length);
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
  public Object[] asArray() {
    return size == array.length ? array : toArray();
  }

  /** A short part is copied, so that it does not keep a long array alive. */
  @Override
  Seq part(int start, int end) {
    return end - start <= Cons.RUN
        ? new Items(Arrays.copyOfRange(array, from + start, from + end), 0, end - start, spelt)
        : new Items(array, from + start, end - start, spelt);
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
