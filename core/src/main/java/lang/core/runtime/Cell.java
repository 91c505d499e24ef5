package lang.core.runtime;

import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/** The home of a variable that outlives one REPL entry. */
public final class Cell {
  private @Nullable Object value;

  public static boolean isSet(Cell cell) {
    return cell.value != null;
  }

  /** The value, or nil before the first assignment. */
  public static Object get(Cell cell) {
    Object value = cell.value;
    return value == null ? Nil.NIL : value;
  }

  public static void set(Cell cell, Object value) {
    cell.value = value;
  }
}
