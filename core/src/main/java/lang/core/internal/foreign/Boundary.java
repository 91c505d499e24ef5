package lang.core.internal.foreign;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What must happen when control crosses between a script and the code around it. An embedded script
 * has to keep its variables in step with the host's bindings; a {@code --with} file needs nothing.
 */
public interface Boundary {
  Boundary NONE = new Boundary() {};

  /** Wraps each call of a function that has been handed out. */
  interface Gate {
    @Nullable Object enter(Supplier<@Nullable Object> call);
  }

  /** The gate for a function that is being handed out just now. */
  default Gate gate() {
    return Supplier::get;
  }

  /** Called with each value that the script is about to get hold of. */
  default void willUse(Object value) {}

  /** Wraps each call that the script makes of a foreign function. */
  default @Nullable Object callOut(Supplier<@Nullable Object> call) {
    return call.get();
  }
}
