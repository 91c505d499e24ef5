package lang.core.value;

import java.util.Arrays;
import java.util.Collections;
import lang.core.runtime.Noun;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list: a chain of {@link Cons} cells that ends in a flat slice of {@link Items} or
 * {@link Text}, in a {@link Tuple}, or in a tree of slices. {@code head}, {@code tail}, {@code
 * cons} and {@code size} take constant time, and indexing, joining and slicing logarithmic time at
 * worst, amortised.
 */
@Noun("list")
public abstract sealed class Seq permits Cons, Slice, Join, Tuple {

  /** The list with no items. */
  @SuppressWarnings("ClassInitializationDeadlock") // The subclasses are reached only through this.
  public static final Seq EMPTY = new Items(new Object[0], 0, 0, false);

  /** Up to this size, copying a list is as cheap as sharing it. */
  static final int SHORT = 64;

  /** Up to this size, a list is copied into the room after another. */
  static final int PIECE = 2048;

  private static final int MAX_SIZE = 1 << 30;

  final int size;

  Seq(int size) {
    this.size = size;
  }

  /** A list that takes over the array. */
  public static Seq of(Object[] items) {
    return new Items(items, 0, items.length, false);
  }

  /** The list of a string's code points. */
  public static Seq of(String text) {
    char[] chars = text.toCharArray();
    for (char c : chars) {
      if (c == Text.FREE || Character.isSurrogate(c)) {
        Object[] codes = text.codePoints().asDoubleStream().boxed().toArray();
        return new Items(codes, 0, codes.length, true);
      }
    }
    return new Text(chars, 0, chars.length, true);
  }

  /** The number of items. */
  public final int size() {
    return size;
  }

  /** Whether it has no items. */
  public final boolean isEmpty() {
    return size == 0;
  }

  /** The first item of a list that has one. */
  public abstract Object head();

  /** All but the first item of a list that has one. */
  public abstract Seq tail();

  /** The item at an index within the list. */
  public abstract Object get(int index);

  /** Whether the list was made as a string. Programs cannot tell; the REPL and a Java host can. */
  public abstract boolean isSpelt();

  abstract void copyTo(Object[] target, int offset);

  /** The items between two indexes, which are within the list and not both its ends. */
  abstract Seq part(int from, int to);

  /** An equal list that is flat, or a balanced tree. */
  Seq balanced() {
    return this;
  }

  /**
   * The items from one index up to, but without, another. Both are within the list or at its end.
   */
  public final Seq slice(int from, int to) {
    return from == 0 && to == size ? this : part(from, to);
  }

  /** The list with one more item in front. */
  public final Seq cons(Object head) {
    return new Cons(head, this);
  }

  /** A list that takes over the array, whose items come from this one; a string stays one. */
  public final Seq selection(Object[] items) {
    return new Items(items, 0, items.length, isSpelt());
  }

  /**
   * The items from last to first. Programs build strings backwards, by cons, and then turn them. So
   * if {@code compacts} holds, a list of letters comes out as characters, which take less room and
   * are compared and hashed faster.
   */
  public final Seq reversed(boolean compacts) {
    char[] letters = compacts && size > 0 && Text.canHold(head()) ? lettersBackwards() : null;
    if (letters != null) {
      return new Text(letters, 0, size, isSpelt());
    }
    Object[] items = toArray();
    Collections.reverse(Arrays.asList(items));
    return selection(items);
  }

  /**
   * Null if any item is not a letter, or if the cells end in a long list of another form, which is
   * much faster to copy than to walk.
   */
  private char @Nullable [] lettersBackwards() {
    char[] letters = new char[size];
    for (Seq rest = this; rest.size > 0; rest = rest.tail()) {
      Object item = rest.head();
      if (!Text.canHold(item) || (rest.size > SHORT && !(rest instanceof Cons))) {
        return null;
      }
      letters[rest.size - 1] = (char) ((Double) item).intValue();
    }
    return letters;
  }

  /** Joins two lists. */
  public final Seq concat(Seq other) {
    if (size == 0 || other.size == 0) {
      return size == 0 ? other : this;
    }
    if (size + other.size > MAX_SIZE || size + other.size < 0) {
      throw new OutOfMemoryError();
    }
    if (size + other.size < SHORT && !(this instanceof Text && other instanceof Text)) {
      return Items.copyOf(this, other, size + other.size);
    }
    if (size <= Cons.RUN
        && other.size > SHORT
        && !(this instanceof Text && isSpelt() && other.isSpeltWithoutCells())) {
      Seq joined = other;
      Object[] items = toArray();
      for (int i = size - 1; i >= 0; i--) {
        joined = joined.cons(items[i]);
      }
      return joined;
    }
    return Join.of(balanced(), other.balanced());
  }

  private boolean isSpeltWithoutCells() {
    return !(this instanceof Cons) && isSpelt();
  }

  /** The items, in a new array. */
  public final Object[] toArray() {
    Object[] items = new Object[size];
    copyTo(items, 0);
    return items;
  }

  /** The items, in an array that the caller must not change: it may be the list's own. */
  public Object[] asArray() {
    return toArray();
  }

  /** The characters whose codes the list holds, or null if it holds anything else. */
  public @Nullable String asString() {
    StringBuilder text = new StringBuilder(size);
    return writeTo(text) ? text.toString() : null;
  }

  /** Appends the characters, and tells whether the list holds only their codes. */
  boolean writeTo(StringBuilder text) {
    for (Object item : toArray()) {
      if (!(item instanceof Double code && code >= 0 && code <= Character.MAX_CODE_POINT)) {
        return false;
      }
      text.appendCodePoint(code.intValue());
    }
    return true;
  }

  /** Whether every item is a character's code. */
  public final boolean isString() {
    return this instanceof Text || asString() != null;
  }

  @Override
  public final boolean equals(Object other) {
    if (!(other instanceof Seq list) || list.size != size) {
      return false;
    }
    return (this instanceof Text left && list instanceof Text right)
        ? left.sameText(right)
        : firstDifference(list) == size;
  }

  /** The first index at which the lists differ, or the size of the shorter one. */
  final int firstDifference(Seq other) {
    if (this instanceof Text left && other instanceof Text right) {
      return left.mismatch(right);
    }
    int index = 0;
    for (Seq a = this, b = other;
        a.size > 0 && b.size > 0 && Values.equal(a.head(), b.head());
        a = a.tail(), b = b.tail()) {
      index++;
    }
    return index;
  }

  @Override
  public int hashCode() {
    int hash = 1;
    for (Object item : asArray()) {
      hash = 31 * hash + Values.hash(item);
    }
    return hash;
  }
}
