package lang.core.value;

import lang.core.internal.Internal;
import lang.core.runtime.Slotted;
import org.jspecify.annotations.Nullable;

/**
 * A short list that a program has written out item by item, as an object of a hidden class. The key
 * of each slot is its index.
 *
 * @hidden
 */
@Internal
public abstract sealed class Tuple extends Seq implements Slotted {
  /**
   * The base of the lists of two items. Each size has its own, so that its slots get fields that
   * suit its items.
   */
  public abstract static non-sealed class Pair extends Tuple {
    protected Pair() {
      super(2);
    }
  }

  /** The base of the lists of three items. */
  public abstract static non-sealed class Triple extends Tuple {
    protected Triple() {
      super(3);
    }
  }

  /** The base of the lists of four items. */
  public abstract static non-sealed class Quadruple extends Tuple {
    protected Quadruple() {
      super(4);
    }
  }

  Tuple(int size) {
    super(size);
  }

  /** The base of the tuples of this size, if there are any. */
  static @Nullable Class<? extends Tuple> ofSize(int size) {
    return switch (size) {
      case 2 -> Pair.class;
      case 3 -> Triple.class;
      case 4 -> Quadruple.class;
      default -> null;
    };
  }

  @Override
  public final Object head() {
    return slot(0);
  }

  @Override
  public final Seq tail() {
    Seq rest = EMPTY;
    for (int i = size - 1; i > 0; i--) {
      rest = rest.cons(slot(i));
    }
    return rest;
  }

  @Override
  public final Object get(int index) {
    return slot(index);
  }

  @Override
  public final boolean isSpelt() {
    return false;
  }

  @Override
  final void copyTo(Object[] target, int offset) {
    for (int i = 0; i < size; i++) {
      target[offset + i] = slot(i);
    }
  }

  @Override
  final Seq part(int from, int to) {
    return balanced().part(from, to);
  }

  @Override
  final Seq balanced() {
    return of(toArray());
  }
}
