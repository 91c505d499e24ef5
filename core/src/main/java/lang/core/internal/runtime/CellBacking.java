package lang.core.internal.runtime;

import lang.core.runtime.Cell;
import org.jspecify.annotations.Nullable;

/**
 * Where a {@link Cell} gets its value, if it is only a copy of something outside, such as a
 * binding.
 */
public interface CellBacking {
  /** Called when the cell is used while empty. Fills it and yields the value, if there is one. */
  @Nullable Object load();

  /** The error message for reading the cell when there is none. */
  String absence();
}
