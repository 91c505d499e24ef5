package lang.core.value;

/** One item in front of a list. */
final class Cons extends Seq {
  private final Object head;
  private final Seq tail;

  Cons(Object head, Seq tail) {
    super(tail.size + 1);
    this.head = head;
    this.tail = tail;
  }

  @Override
  public Object head() {
    return head;
  }

  @Override
  public Seq tail() {
    return tail;
  }

  @Override
  public Object get(int index) {
    Seq rest = this;
    int left = index;
    for (; left > 0 && rest instanceof Cons cell; left--) {
      rest = cell.tail;
    }
    return left == 0 ? rest.head() : rest.get(left);
  }

  @Override
  public boolean isSpelt() {
    Seq rest = this;
    while (rest instanceof Cons cell
        && cell.head instanceof Double code
        && (code >= ' ' || code == '\n' || code == '\t')
        && code == code.intValue()) {
      rest = cell.tail;
    }
    return !(rest instanceof Cons) && rest.isSpelt();
  }

  @Override
  void copyTo(Object[] target, int offset) {
    Seq rest = this;
    int next = offset;
    for (; rest instanceof Cons cell; rest = cell.tail) {
      target[next++] = cell.head;
    }
    rest.copyTo(target, next);
  }
}
