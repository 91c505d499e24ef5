package lang.core.value;

/** A slice of characters, one for each code. */
final class Text extends Slice {
  /**
   * Marks the slots that no slice uses. A string that holds it, or a surrogate, is stored as items.
   */
  static final char FREE = 0;

  /** Most codes need no new box. */
  private static final Double[] BOXES = new Double[128];

  static {
    for (int code = 0; code < BOXES.length; code++) {
      BOXES[code] = (double) code;
    }
  }

  private final char[] chars;
  private final int from;
  private final boolean spelt;
  private int hash;

  Text(char[] chars, int from, int size, boolean spelt) {
    super(size);
    this.chars = chars;
    this.from = from;
    this.spelt = spelt;
  }

  /**
   * Whether the item is the code of a letter that a text can hold. Smaller numbers are seldom meant
   * as such.
   */
  static boolean canHold(Object item) {
    return item instanceof Double code
        && code == (char) code.intValue()
        && (code >= ' ' || code == '\n' || code == '\t')
        && !Character.isSurrogate((char) code.intValue());
  }

  @Override
  Claim claim(Slice more) {
    int end = from + size;
    if (end == chars.length) {
      return Claim.REFUSED;
    }
    synchronized (chars) {
      if (chars[end] != FREE) {
        return Claim.REFUSED;
      }
      if (more instanceof Text text && more.size < chars.length - end) {
        System.arraycopy(text.chars, text.from, chars, end, more.size);
        return Claim.FILLED;
      }
      chars[end] = Character.MAX_VALUE;
      return Claim.OUTGROWN;
    }
  }

  @Override
  Slice widened(Slice more) {
    return new Text(chars, from, size + more.size, spelt && more.isSpelt());
  }

  @Override
  Slice copied(Slice more, int length) {
    if (!(more instanceof Text text)) {
      return Items.copyOf(this, more, length);
    }
    char[] joined = new char[length];
    System.arraycopy(chars, from, joined, 0, size);
    System.arraycopy(text.chars, text.from, joined, size, text.size);
    return new Text(joined, 0, size + text.size, spelt && text.spelt);
  }

  @Override
  Seq part(int start, int end) {
    return new Text(chars, from + start, end - start, spelt);
  }

  @Override
  boolean writeTo(StringBuilder text) {
    text.append(chars, from, size);
    return true;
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
    return new Text(chars, from + 1, size - 1, spelt);
  }

  @Override
  public Object get(int index) {
    char code = chars[from + index];
    return code < BOXES.length ? BOXES[code] : Double.valueOf(code);
  }

  @Override
  public boolean isSpelt() {
    return spelt;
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
