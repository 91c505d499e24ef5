package minipy.runtime;

import java.util.Iterator;
import java.util.stream.LongStream;
import lang.core.runtime.Noun;

/** What {@code range} yields. */
@Noun("range")
public record Range(long start, long stop, long step) {
  /**
   * The state of a loop over a range. Its methods are those of {@link Sequences}, with unboxed
   * items.
   */
  public static final class Counter {
    private final long step;
    private long value;
    private long left;

    private Counter(Range range) {
      this.step = range.step;
      this.value = range.start;
      this.left = range.size();
    }

    public static Counter iterate(Range range) {
      return new Counter(range);
    }

    public static boolean hasNext(Counter counter) {
      return counter.left > 0;
    }

    public static long next(Counter counter) {
      long item = counter.value;
      counter.value += counter.step;
      counter.left--;
      return item;
    }
  }

  Iterator<Long> iterator() {
    return LongStream.range(0, size()).map(index -> start + index * step).iterator();
  }

  long size() {
    return step > 0
        ? (start < stop ? (stop - start - 1) / step + 1 : 0)
        : (start > stop ? (start - stop - 1) / -step + 1 : 0);
  }

  @Override
  public String toString() {
    return "range(" + start + ", " + stop + (step == 1 ? "" : ", " + step) + ")";
  }
}
