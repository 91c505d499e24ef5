package lang.core.symbol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A static type, as completion sees it. If the meaning of a {@link Symbol} implements this, an
 * editor offers only that type's members after its name and a dot.
 */
public interface Members {
  /** The fields and methods of a value of the type. */
  List<Symbol> symbols();

  /**
   * The type of such a value with brackets after it, or null if that is unknown.
   *
   * @param opener {@code [} for an index, or {@code (} for a call
   */
  default @Nullable Members after(String opener) {
    return null;
  }
}
