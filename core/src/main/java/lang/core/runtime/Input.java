package lang.core.runtime;

import java.io.IOException;
import java.io.Reader;
import java.util.regex.Pattern;
import lang.core.internal.Internal;

/** Standard input as characters, lines and words. Pending output is flushed before any wait. */
public final class Input {
  private static final int END = -1;

  private final Reader reader;
  private final Output out;
  private final char[] buffer = new char[1 << 13];
  private int position;
  private int limit;
  private boolean begun;

  Input(Reader reader, Output out) {
    this.reader = reader;
    this.out = out;
  }

  /** Up to {@code count} code points, as they are. */
  public synchronized String read(long count) {
    StringBuilder text = new StringBuilder();
    for (long taken = 0; taken < count && peek() != END; taken++) {
      take(text);
    }
    return text.toString();
  }

  /** Up to {@code count} code points of one line, with its end, which is always LF. */
  public synchronized String readLine(long count) {
    StringBuilder text = new StringBuilder();
    for (long taken = 0; taken < count && peek() != END; taken++) {
      char last = take(text);
      if (last == '\r' && peek() == '\n') {
        text.setLength(text.length() - 1);
        last = take(text);
      }
      if (last == '\n') {
        break;
      }
    }
    return text.toString();
  }

  /** The next run of characters that are not blanks, or "" at the end. */
  public synchronized String readWord() {
    while (peek() != END && Character.isWhitespace(buffer[position])) {
      position++;
    }
    int start = position;
    while (position < limit && !Character.isWhitespace(buffer[position])) {
      position++;
    }
    String word = new String(buffer, start, position - start);
    if (position < limit) {
      return word;
    }
    StringBuilder longer = new StringBuilder(word);
    while (!word.isEmpty() && peek() != END && !Character.isWhitespace(buffer[position])) {
      take(longer);
    }
    return longer.toString();
  }

  /**
   * Whether {@code count} code points, or else a whole line if that will do, can be read without
   * waiting.
   */
  public synchronized boolean isReady(long count, boolean lineWillDo) {
    for (int i = position; lineWillDo && i < limit; i++) {
      if (buffer[i] == '\n') {
        return true;
      }
    }
    return count < (limit - position) / 2;
  }

  /**
   * Whether the text that has arrived already goes on with {@code word}, after any blanks.
   *
   * @hidden
   */
  @Internal
  public synchronized boolean continuesWith(String word) {
    String rest = new String(buffer, position, Math.min(limit - position, 256));
    return Pattern.compile("\\s*" + Pattern.quote(word) + "\\b").matcher(rest).lookingAt();
  }

  private char take(StringBuilder text) {
    char first = buffer[position++];
    text.append(first);
    if (Character.isHighSurrogate(first) && peek() != END) {
      text.append(buffer[position++]);
    }
    return first;
  }

  private int peek() {
    return position < limit || fill() ? buffer[position] : END;
  }

  private boolean fill() {
    out.flush();
    position = 0;
    limit = 0;
    try {
      limit = Math.max(0, reader.read(buffer));
    } catch (java.io.InterruptedIOException interrupted) {
      throw Stop.cancellation();
    } catch (IOException failure) {
      throw new RunError("cannot read the input: " + UsageError.reason(failure));
    }
    boolean skipsMark = !begun && limit > 0 && buffer[0] == 0xFEFF;
    begun = true;
    position = skipsMark ? 1 : 0;
    return position < limit || (skipsMark && fill());
  }
}
