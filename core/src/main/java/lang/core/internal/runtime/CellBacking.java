package lang.core.internal.runtime;

import lang.core.runtime.Cell;
import org.jspecify.annotations.Nullable;

/**
 * Where a {@link Cell} gets its value, if it is only a copy of something outside, such as a
 * binding.
 */
public interface CellBacking {
  /**
   * Called when the cell is used while empty. Yields the value, if there is one, and may fill the
   * cell.
   */
  @Nullable Object load();

  /**
   * Called when an empty cell is assigned. Tells whether it has taken the value, so that the cell
   * stays empty.
   */
  default boolean store(Object value) {
    load();
    return false;
  }

  /** The error message for a read of the cell when {@link #load} finds no value. */
  String absence();
}
