package lang.core.runtime;

import lang.core.diagnostic.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * State that a dialect keeps for one run, such as a scheduler or a cache. A service has a public
 * constructor that takes the {@link Context}, and is made when an operation first asks for it.
 */
public interface Service {
  /**
   * Called when the user or host cancels, to stop any work in the background. The run may go on
   * later.
   */
  default void cancel() {}

  /** Called once when the run ends, however it ends, with the error if there was one. */
  default void close(@Nullable Diagnostic error) {}
}
