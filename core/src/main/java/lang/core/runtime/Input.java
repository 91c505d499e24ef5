package lang.core.runtime;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import lang.core.internal.Internal;
import lang.core.internal.runtime.Recording;
import org.jspecify.annotations.Nullable;

/** Standard input as characters, lines and words. Pending output is flushed before any wait. */
public final class Input {
  private static final int END = -1;
  private static final int CHUNK = 1 << 13;

  private final Reader reader;
  private final Output out;
  private char[] buffer = new char[CHUNK];
  private int position;
  private int limit;
  private boolean begun;

  /** How many characters came before the buffer's first. */
  private volatile long dropped;

  /** Up to this size the buffer keeps the text that has been read, so that a run can go back. */
  private int mostKept;

  private @Nullable Recording recording;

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
    return recording == null
        ? holds(count, lineWillDo)
        : recording.wasReady(() -> gathers(count, lineWillDo));
  }

  /**
   * Whether all the text since a checkpoint has been kept. It takes no lock, since a program may be
   * paused in a read.
   *
   * @hidden
   */
  @Internal
  public boolean hasKept(Context.Checkpoint since) {
    return since.input() >= dropped;
  }

  /**
   * The next lines, as far as they have arrived, without taking them.
   *
   * @param waits whether to wait until there is one
   * @hidden
   */
  @Internal
  public synchronized String upcoming(boolean waits) {
    boolean hasMore = true;
    while (hasMore
        && limit - position < CHUNK / 8
        && ((waits && !holds(Long.MAX_VALUE, true)) || hasArrived())) {
      hasMore = fill();
    }
    return new String(buffer, position, Math.min(limit - position, CHUNK / 8));
  }

  private boolean hasArrived() {
    try {
      return reader.ready();
    } catch (IOException failure) {
      // The read reports it.
      return true;
    }
  }

  synchronized long mark() {
    mostKept = mostKept > 0 ? mostKept : Integer.MAX_VALUE;
    return dropped + position;
  }

  synchronized void rewind(long mark) {
    position = (int) (mark - dropped);
  }

  synchronized void recordIn(Recording log) {
    recording = log;
    mostKept = log.capacity;
  }

  private boolean holds(long count, boolean lineWillDo) {
    for (int i = position; lineWillDo && i < limit; i++) {
      if (buffer[i] == '\n') {
        return true;
      }
    }
    int waiting = limit - position;
    return count < waiting / 2
        || (count <= waiting && count <= Character.codePointCount(buffer, position, waiting));
  }

  /** Like {@link #holds}, after taking in all that has arrived. At the end no read waits. */
  private boolean gathers(long count, boolean lineWillDo) {
    while (!holds(count, lineWillDo)) {
      if (!hasArrived()) {
        return false;
      }
      if (!fill()) {
        break;
      }
    }
    return true;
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
    // A debugger's expression may have waited for the program's own read, and been stopped
    // meanwhile.
    if (recording != null && Thread.currentThread().isInterrupted()) {
      throw Stop.cancellation();
    }
    return position < limit || fill() ? buffer[position] : END;
  }

  /** Reads more text, and tells whether there was any. */
  private boolean fill() {
    out.flush();
    makeRoom();
    int count;
    try {
      count = Math.max(0, reader.read(buffer, limit, CHUNK));
    } catch (java.io.InterruptedIOException interrupted) {
      throw Stop.cancellation();
    } catch (IOException failure) {
      throw new RunError("cannot read the input: " + UsageError.reason(failure));
    }
    boolean hasMark = !begun && count > 0 && buffer[0] == 0xFEFF;
    begun = true;
    if (hasMark) {
      System.arraycopy(buffer, 1, buffer, 0, --count);
    }
    limit += count;
    return count > 0 || (hasMark && fill());
  }

  private synchronized void makeRoom() {
    if (limit >= mostKept) {
      System.arraycopy(buffer, position, buffer, 0, limit - position);
      dropped += position;
      limit -= position;
      position = 0;
    }
    if (buffer.length - limit < CHUNK) {
      buffer = Arrays.copyOf(buffer, 2 * buffer.length);
    }
  }
}
