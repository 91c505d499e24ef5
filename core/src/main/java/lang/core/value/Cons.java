package lang.core.value;

import java.util.ArrayList;
import java.util.List;

/** One item in front of a list. */
final class Cons extends Seq {
  /** The most cells that are walked for an index, before they are made into a tree. */
  static final int RUN = 32;

  private final Object head;

  /** It may be replaced by an equal list that is quicker to index; a thread may see either. */
  private Seq tail;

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

  /** The first few items take no loop, so that HotSpot can see through a short list. */
  @Override
  public Object get(int index) {
    return index == 0
        ? head
        : index == 1 ? tail.head() : index == 2 ? tail.tail().head() : farther(index);
  }

  private Object farther(int index) {
    Seq rest = this;
    int left = index;
    for (int walked = 0; left > 0 && rest instanceof Cons cell; left--) {
      if (++walked > RUN) {
        return balanced().get(index);
      }
      rest = cell.tail;
    }
    return left == 0 ? rest.head() : rest.get(left);
  }

  @Override
  Seq part(int from, int to) {
    if (to < size || from > RUN) {
      return balanced().slice(from, to);
    }
    return tail.slice(from - 1, to - 1);
  }

  /** Also gives a cell in each run a tail without cells, so that no long chain is copied twice. */
  @Override
  Seq balanced() {
    List<Cons> cells = new ArrayList<>();
    Seq rest = this;
    int firstSpelt = 0;
    for (; rest instanceof Cons cell; rest = cell.tail) {
      cells.add(cell);
      firstSpelt = cell.isLetter() ? firstSpelt : cells.size();
    }
    rest = rest.balanced();
    Object[] items = new Object[cells.size()];
    for (int i = 0; i < items.length; i++) {
      items[i] = cells.get(i).head;
    }
    int speltFrom = rest.isSpelt() ? firstSpelt : Integer.MAX_VALUE;
    for (int i = 1; i + RUN <= items.length; i += RUN) {
      cells.get(i - 1).tail = Join.of(new Items(items, i, items.length - i, i >= speltFrom), rest);
    }
    return Join.of(new Items(items, 0, items.length, speltFrom == 0), rest);
  }

  @Override
  public boolean isSpelt() {
    Seq rest = this;
    while (rest instanceof Cons cell && cell.isLetter()) {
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

  private boolean isLetter() {
    return head instanceof Double code
        && (code >= ' ' || code == '\n' || code == '\t')
        && code == code.intValue();
  }
}
