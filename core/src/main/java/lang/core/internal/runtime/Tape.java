package lang.core.internal.runtime;

import java.util.Arrays;
import java.util.function.LongSupplier;

/**
 * The answers that the outside world has given to one kind of question, such as the time, for a
 * {@link Recording}. It is run-length encoded, since a program that polls gets one answer many
 * times.
 */
final class Tape {
  private final int capacity;

  /** Two for each run of equal answers: the answer, and the number of answers up to its end. */
  private long[] runs = new long[16];

  private int size;
  private int currentRun;
  private long position;
  private boolean hasOverflowed;

  Tape(int capacity) {
    this.capacity = capacity;
  }

  /** The next answer: the recorded one if there is any, and otherwise a new one from the source. */
  long next(LongSupplier source) {
    if (isReplaying()) {
      if (position == runs[2 * currentRun + 1]) {
        currentRun++;
      }
      position++;
      return runs[2 * currentRun];
    }
    long answer = source.getAsLong();
    boolean repeats = size > 0 && runs[2 * size - 2] == answer;
    hasOverflowed |= !repeats && size == capacity;
    if (!hasOverflowed) {
      size += repeats ? 0 : 1;
      if (2 * size > runs.length) {
        runs = Arrays.copyOf(runs, 2 * runs.length);
      }
      currentRun = size - 1;
      runs[2 * currentRun] = answer;
      runs[2 * currentRun + 1] = ++position;
    }
    return answer;
  }

  boolean isReplaying() {
    return size > 0 && position < runs[2 * size - 1];
  }

  boolean hasOverflowed() {
    return hasOverflowed;
  }

  void rewind() {
    currentRun = 0;
    position = 0;
  }
}
