package lang.core.internal.observe;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One call of a debugged function. It lives on the heap, so it outlasts an error, and a tail call
 * replaces it as it does the JVM's frame.
 */
public final class Activation {
  final @Nullable Activation caller;
  final int depth;

  /** The step that it has reached, and the instance of the innermost region there. */
  @Nullable Station station;

  Object[] variables;

  Activation(@Nullable Activation caller, Object[] variables) {
    this.caller = caller;
    this.depth = caller == null ? 0 : caller.depth + 1;
    this.variables = variables;
  }

  List<Places.Binding> bindings() {
    Station here = requireNonNull(station);
    return here.file.bindings(here.inScope(), variables);
  }
}
