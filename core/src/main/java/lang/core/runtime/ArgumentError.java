package lang.core.runtime;

import java.util.List;
import lang.core.Presentation;
import lang.core.internal.runtime.CallStack;
import org.jspecify.annotations.Nullable;

/**
 * A built-in got a value of the wrong type. The built-in's name and the value's type are filled in
 * when the error is reported, so one method can serve dialects that call both differently.
 */
public final class ArgumentError extends RunError {
  private static final long serialVersionUID = 1;

  private final transient List<Object> found;
  private @Nullable String function;

  /** {@code expected} reads like "a number" or "two lists". */
  public ArgumentError(String expected, Object... found) {
    // The message needs the built-in's name, which is in the call stack.
    super(Kind.TYPE, expected, CallStack.capture());
    this.found = List.of(found);
  }

  /** Names the function, unless that is done already or its call is in the program's own code. */
  public ArgumentError in(String name) {
    function = function == null && !isInBuiltinCall() ? name : function;
    return this;
  }

  /** The whole message, with the core's own words for the types. */
  @Override
  public String getMessage() {
    return message(new Presentation() {});
  }

  @Override
  String message(@Nullable String builtin, Presentation presentation) {
    String name = function != null ? function : builtin != null ? builtin : "this operation";
    return name
        + " expects "
        + super.getMessage()
        + ", found "
        + String.join(" and ", found.stream().map(presentation::typeName).toList());
  }
}
