package lang.core.value;

/**
 * Two lists end to end: a node of an AVL tree whose leaves are flat. It keeps indexing, joining and
 * slicing logarithmic where a flat list would have to be copied.
 *
 * <p>Only a root may be out of balance, with a leaf on its left. A tail leaves it so, which makes
 * the next ones take constant time.
 */
final class Join extends Seq {

  private final Seq left;
  private final Seq right;
  private final Object head;
  private final byte height;
  private final boolean spelt;

  private Join(Seq left, Seq right) {
    super(left.size + right.size);
    this.left = left;
    this.right = right;
    this.head = left.head();
    this.height = (byte) (Math.max(heightOf(left), heightOf(right)) + 1);
    this.spelt = left.isSpelt() && right.isSpelt();
  }

  /** Joins two balanced lists. A short one goes into the leaf beside it if it can. */
  static Seq of(Seq left, Seq right) {
    if (left.size == 0 || right.size == 0) {
      return left.size == 0 ? right : left;
    }
    if (left instanceof Join tall
        && tall.height > heightOf(right) + (right.size <= PIECE ? 0 : 1)) {
      return rotated(tall.left, of(tall.right, right));
    }
    if (right instanceof Join tall && tall.height > heightOf(left) + (left.size <= PIECE ? 0 : 1)) {
      return rotated(of(left, tall.left), tall.right);
    }
    Seq flat =
        left instanceof Slice leaf && right instanceof Slice more ? leaf.extended(more) : null;
    return flat != null ? flat : new Join(left, right);
  }

  /** A node over two trees whose heights differ by two at most. */
  private static Seq rotated(Seq left, Seq right) {
    if (left instanceof Join tall && tall.height > heightOf(right) + 1) {
      return tall.right instanceof Join inner && inner.height > heightOf(tall.left)
          ? new Join(new Join(tall.left, inner.left), new Join(inner.right, right))
          : new Join(tall.left, new Join(tall.right, right));
    }
    if (right instanceof Join tall && tall.height > heightOf(left) + 1) {
      return tall.left instanceof Join inner && inner.height > heightOf(tall.right)
          ? new Join(new Join(left, inner.left), new Join(inner.right, tall.right))
          : new Join(new Join(left, tall.left), tall.right);
    }
    return new Join(left, right);
  }

  static int heightOf(Seq list) {
    return list instanceof Join join ? join.height : 0;
  }

  @Override
  public Object head() {
    return head;
  }

  @Override
  public Seq tail() {
    if (left instanceof Slice && left.size > 1) {
      return new Join(left.tail(), right);
    }
    Seq leaf = left;
    while (leaf instanceof Join join) {
      leaf = join.left;
    }
    Seq rest = slice(leaf.size, size);
    return leaf.size == 1 ? rest : new Join(leaf.tail(), rest);
  }

  @Override
  Seq balanced() {
    return heightOf(right) > heightOf(left) + 1 ? of(left, right) : this;
  }

  @Override
  public Object get(int index) {
    Seq part = this;
    int place = index;
    while (part instanceof Join join) {
      part = place < join.left.size ? join.left : join.right;
      place -= place < join.left.size ? 0 : join.left.size;
    }
    return part.get(place);
  }

  @Override
  Seq part(int from, int to) {
    int middle = left.size;
    if (left instanceof Slice && from < middle && to == size) {
      return new Join(left.slice(from, middle), right);
    }
    return to <= middle
        ? left.slice(from, to)
        : from >= middle
            ? right.slice(from - middle, to - middle)
            : of(left.slice(from, middle), right.slice(0, to - middle));
  }

  @Override
  public boolean isSpelt() {
    return spelt;
  }

  @Override
  void copyTo(Object[] target, int offset) {
    left.copyTo(target, offset);
    right.copyTo(target, offset + left.size);
  }

  @Override
  boolean writeTo(StringBuilder text) {
    return left.writeTo(text) && right.writeTo(text);
  }
}
