package lang.core.internal.debug;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/**
 * Slots that hold copies of a debugged program's variables, where the debugger can read them.
 * Numbers stay unboxed, so that keeping a copy allocates nothing. Instrumented code calls the
 * static methods.
 *
 * <p>When the user assigns a variable, only its slot changes, and is marked as edited. So each read
 * of a variable that can be assigned goes through {@code current}, which prefers an edited slot.
 * The program's next write takes the mark away.
 */
public class VariableSlots {
  private static final long UNSET = 0;
  private static final long LONG = 1;
  private static final long DOUBLE = 2;
  private static final long REFERENCE = 3;
  private static final long EDITED = 4;

  /** Two for each slot: what kind of value it has, and a number's bits. */
  long[] words;

  @Nullable Object[] references;

  private boolean hasEdits;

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

  public static long current(VariableSlots slots, int origin, int offset, long own) {
    return slots.hasEdits && slots.edited(origin + offset) instanceof Long value ? value : own;
  }

  public static double current(VariableSlots slots, int origin, int offset, double own) {
    return slots.hasEdits && slots.edited(origin + offset) instanceof Double value ? value : own;
  }

  public static Object current(VariableSlots slots, int origin, int offset, Object own) {
    return slots.hasEdits ? requireNonNullElse(slots.edited(origin + offset), own) : own;
  }

  final void edit(int slot, Object value) {
    set(slot, EDITED, 0);
    references[slot] = value;
    hasEdits = true;
  }

  private @Nullable Object edited(int slot) {
    return words[2 * slot] == EDITED ? references[slot] : null;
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
    return kind != UNSET ? references[slot] : null;
  }
}
