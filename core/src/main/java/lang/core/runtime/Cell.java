package lang.core.runtime;

import lang.core.internal.Internal;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/** The home of a variable that outlives one REPL entry. */
public final class Cell {
  /** Where a cell's value comes from, if it is a copy of something outside, such as a binding. */
  @Internal
  public interface Backing {
    /** Called when the cell is used while empty. Yields its value, if there is one. */
    @Nullable Object load();

    /** Why there is none. */
    String absence();
  }

  /** Stands for the integer in {@code integer}, which a typed variable keeps without a box. */
  private static final Object UNBOXED = new Object();

  private @Nullable Object value;
  private long integer;
  private @Nullable Backing backing;

  /** Whether some function assigns the variable, so that any call may change it. */
  @Internal public boolean isAssignedByFunctions;

  /** Whether some function uses the variable, and so may keep it alive. */
  @Internal public boolean isUsedByFunctions;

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
    if (cell.value == null) {
      cell.loaded();
    }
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
      set(cell, UNBOXED);
    }
  }

  /** The class of the value, or null before the first assignment. */
  @Internal
  public @Nullable Class<?> valueClass() {
    Object held = value != null ? value : loaded();
    return held == null ? null : held == UNBOXED ? Long.class : held.getClass();
  }

  @Internal
  public void back(@Nullable Backing source) {
    backing = source;
  }

  /** Empties the cell, and yields what it held. */
  @Internal
  public @Nullable Object take() {
    Object held = value == null ? null : get(this);
    value = null;
    return held;
  }

  private @Nullable Object loaded() {
    Object found = backing == null ? null : backing.load();
    value = found != null ? found : value;
    return found;
  }

  private Object missing() {
    Object found = loaded();
    if (found == null && backing != null) {
      throw new RunError(backing.absence());
    }
    return found == null ? Nil.NIL : found;
  }
}
