package lang.core.runtime;

import lang.core.internal.Internal;
import lang.core.internal.runtime.CellBacking;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/** The home of a variable that outlives one REPL entry. */
public final class Cell {

  /** Stands for the integer in {@code integer}, which a typed variable keeps without a box. */
  private static final Object UNBOXED = new Object();

  private @Nullable Object value;
  private long integer;
  private @Nullable CellBacking backing;

  /** Whether the cell has been given a value. */
  public static boolean isSet(Cell cell) {
    return cell.value != null || cell.loaded() != null;
  }

  /** The value, or nil before the first assignment. */
  public static Object get(Cell cell) {
    Object value = cell.value;
    return value == null ? cell.missing() : value == UNBOXED ? Long.valueOf(cell.integer) : value;
  }

  /** Gives the cell a value. */
  public static void set(Cell cell, Object value) {
    if (cell.value != null || !cell.stored(value)) {
      cell.value = value;
    }
  }

  /**
   * Reads an integer without boxing it.
   *
   * @hidden
   */
  @Internal
  public static long getLong(Cell cell) {
    return cell.value == UNBOXED ? cell.integer : (Long) get(cell);
  }

  /**
   * Writes an integer without boxing it.
   *
   * @hidden
   */
  @Internal
  public static void setLong(Cell cell, long value) {
    cell.integer = value;
    if (cell.value != UNBOXED) {
      set(cell, UNBOXED);
    }
  }

  /**
   * Sets where the cell gets its value from while it is empty.
   *
   * @hidden
   */
  @Internal
  public void back(@Nullable CellBacking source) {
    backing = source;
  }

  /**
   * Empties the cell, and yields what it held.
   *
   * @hidden
   */
  @Internal
  public @Nullable Object take() {
    Object held = value == null ? null : get(this);
    value = null;
    return held;
  }

  private @Nullable Object loaded() {
    return backing == null ? null : backing.load();
  }

  private boolean stored(Object given) {
    return backing != null && backing.store(given == UNBOXED ? Long.valueOf(integer) : given);
  }

  private Object missing() {
    Object found = loaded();
    if (found == null && backing != null) {
      throw new RunError(backing.absence());
    }
    return found == null ? Nil.NIL : found;
  }
}
