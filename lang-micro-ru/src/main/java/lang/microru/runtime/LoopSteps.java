package lang.microru.runtime;

import java.util.Arrays;
import lang.core.value.Seq;

/** The steps of the bundled library's loops, where the lowering writes those in place. */
public final class LoopSteps {
  private LoopSteps() {}

  public static boolean isBelow(long index, long length) {
    return index < length;
  }

  public static long next(long index) {
    return index + 1;
  }

  public static int length(Object[] array) {
    return array.length;
  }

  public static Object[] newArray(int length) {
    return new Object[length];
  }

  public static Object item(Object[] array, int index) {
    return array[index];
  }

  public static void store(Object[] array, int index, Object item) {
    array[index] = item;
  }

  public static Object[] items(Seq list) {
    return list.asArray();
  }

  public static Seq list(Object[] items) {
    return Seq.of(items);
  }

  /** The first {@code count} of the items that were chosen from a list. */
  public static Seq selection(Seq source, Object[] chosen, int count) {
    return source.selection(count == chosen.length ? chosen : Arrays.copyOf(chosen, count));
  }
}
