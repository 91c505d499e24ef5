package lang.core.symbol;

import java.util.function.Function;
import lang.core.ir.Var;
import org.jspecify.annotations.Nullable;

/**
 * Lets a debugger reach a name that has no variable of its own, such as a field that a method names
 * without {@code this}. Each method gets a function that yields the value of a variable in the
 * paused call, or null if the call has no such variable.
 */
public interface Accessor {
  /** The name's value in that call, or null if it has none there. */
  @Nullable Object get(Function<Var, @Nullable Object> variables);

  /** Gives the name, which has a value there and is not a function's, a new one. */
  void set(Function<Var, @Nullable Object> variables, Object value);
}
