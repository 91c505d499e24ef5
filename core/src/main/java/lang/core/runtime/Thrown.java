package lang.core.runtime;

import lang.core.Presentation;
import org.jspecify.annotations.Nullable;

/** A value that a program throws. If nothing catches it, it is an error that shows the value. */
public final class Thrown extends RunError {
  private static final long serialVersionUID = 1;

  private final transient Object value;

  /** Throws {@code value}, from the place of the running call. */
  public Thrown(Object value) {
    super("uncaught exception");
    this.value = value;
  }

  /** What the program threw. */
  public Object value() {
    return value;
  }

  @Override
  String message(@Nullable String builtin, Presentation presentation) {
    return getMessage() + ": " + presentation.show(value);
  }
}
