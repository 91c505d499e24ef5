package lang.core.internal.runtime;

import lang.core.runtime.Cell;
import org.jspecify.annotations.Nullable;

/** What a session's variable held when code was compiled for it: a value of this class, or none. */
public record Assumption(Cell cell, @Nullable Class<?> valueClass) {
  public boolean holds() {
    return cell.valueClass() == valueClass && !cell.isAssignedByFunctions;
  }
}
