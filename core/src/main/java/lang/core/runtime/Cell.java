package lang.core.runtime;

import lang.core.internal.Internal;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/** The home of a variable that outlives one REPL entry. */
public final class Cell {
  /** Stands for the integer in {@code integer}, which a typed variable keeps without a box. */
  private static final Object UNBOXED = new Object();

  private @Nullable Object value;
  private long integer;

  /** Whether some function assigns the variable, so that any call may change it. */
  @Internal public boolean isAssignedByFunctions;

  public static boolean isSet(Cell cell) {
    return cell.value != null;
  }

  /** The value, or nil before the first assignment. */
  public static Object get(Cell cell) {
    Object value = cell.value;
    return value == null ? Nil.NIL : value == UNBOXED ? Long.valueOf(cell.integer) : value;
  }

  public static void set(Cell cell, Object value) {
    cell.value = value;
  }

  @Internal
  public static long getLong(Cell cell) {
    return cell.value == UNBOXED ? cell.integer : (Long) get(cell);
  }

  @Internal
  public static void setLong(Cell cell, long value) {
    cell.integer = value;
    if (cell.value != UNBOXED) {
      cell.value = UNBOXED;
    }
  }

  /** The class of the value, or null before the first assignment. */
  @Internal
  public @Nullable Class<?> valueClass() {
    Object held = value;
    return held == null ? null : held == UNBOXED ? Long.class : held.getClass();
  }
}
