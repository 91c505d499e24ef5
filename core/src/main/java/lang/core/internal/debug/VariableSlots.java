package lang.core.internal.debug;

import org.jspecify.annotations.Nullable;

/**
 * Slots that hold copies of a debugged program's variables, where the debugger can read them.
 * Numbers stay unboxed, so that keeping a copy allocates nothing. Instrumented code calls the
 * static methods.
 */
public class VariableSlots {
  private static final long UNSET = 0;
  private static final long LONG = 1;
  private static final long DOUBLE = 2;
  private static final long REFERENCE = 3;

  /** Two for each slot: what kind of value it has, and a number's bits. */
  long[] words;

  @Nullable Object[] references;

  VariableSlots(int slots) {
    words = new long[2 * slots];
    references = new Object[slots];
  }

  public static void keep(VariableSlots slots, int origin, int offset, long value) {
    slots.set(origin + offset, LONG, value);
  }

  public static void keep(VariableSlots slots, int origin, int offset, double value) {
    slots.set(origin + offset, DOUBLE, Double.doubleToRawLongBits(value));
  }

  public static void keep(VariableSlots slots, int origin, int offset, Object value) {
    slots.set(origin + offset, REFERENCE, 0);
    slots.references[origin + offset] = value;
  }

  final void set(int slot, long kind, long bits) {
    long[] all = words;
    all[2 * slot] = kind;
    all[2 * slot + 1] = bits;
  }

  final void clear(int slot) {
    words[2 * slot] = UNSET;
  }

  final @Nullable Object get(int slot) {
    long kind = words[2 * slot];
    if (kind == LONG) {
      return words[2 * slot + 1];
    }
    if (kind == DOUBLE) {
      return Double.longBitsToDouble(words[2 * slot + 1]);
    }
    return kind == REFERENCE ? references[slot] : null;
  }
}
