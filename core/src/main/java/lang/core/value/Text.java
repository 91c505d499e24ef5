package lang.core.value;

/** A slice of characters, one for each code. Like {@link Items}, it can grow in place. */
final class Text extends Seq {
  /**
   * Marks the slots that no slice uses. A string that holds it, or a surrogate, is stored as items.
   */
  static final char FREE = 0;

  private final char[] chars;
  private final int from;
  private int hash;

  Text(char[] chars, int from, int size) {
    super(size);
    this.chars = chars;
    this.from = from;
  }

  Text append(Text other) {
    if (claim(other)) {
      return new Text(chars, from, size + other.size);
    }
    char[] joined = new char[roomFor(size + other.size)];
    System.arraycopy(chars, from, joined, 0, size);
    System.arraycopy(other.chars, other.from, joined, size, other.size);
    return new Text(joined, 0, size + other.size);
  }

  private boolean claim(Text more) {
    int end = from + size;
    if (more.size > chars.length - end) {
      return false;
    }
    synchronized (chars) {
      boolean free = chars[end] == FREE;
      if (free) {
        System.arraycopy(more.chars, more.from, chars, end, more.size);
      }
      return free;
    }
  }

  boolean sameText(Text other) {
    return (hash == other.hash || hash == 0 || other.hash == 0) && mismatch(other) == size;
  }

  int mismatch(Text other) {
    int shorter = Math.min(size, other.size);
    int index = 0;
    while (index < shorter && chars[from + index] == other.chars[other.from + index]) {
      index++;
    }
    return index;
  }

  /** Negative, zero or positive, as this text sorts before, with or after the other. */
  int compare(Text other) {
    int index = mismatch(other);
    return index < size && index < other.size
        ? chars[from + index] - other.chars[other.from + index]
        : size - other.size;
  }

  @Override
  public Object head() {
    return get(0);
  }

  @Override
  public Seq tail() {
    return new Text(chars, from + 1, size - 1);
  }

  @Override
  public Object get(int index) {
    return (double) chars[from + index];
  }

  @Override
  public boolean isSpelt() {
    return true;
  }

  @Override
  void copyTo(Object[] target, int offset) {
    for (int i = 0; i < size; i++) {
      target[offset + i] = get(i);
    }
  }

  @Override
  public String asString() {
    return new String(chars, from, size);
  }

  @Override
  public int hashCode() {
    int code = hash;
    if (code == 0) {
      code = 1;
      for (int i = 0; i < size; i++) {
        code = 31 * code + chars[from + i];
      }
      hash = code;
    }
    return code;
  }
}
