package lang.core.internal.runtime;

import lang.core.ir.Expr;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.runtime.Closure;
import org.jspecify.annotations.Nullable;

/**
 * The IR of a function that captures nothing and uses only globals. Its class keeps the IR, so that
 * a later entry can compile the function again, specialized for that entry's arguments.
 *
 * @param size the number of expressions in it
 * @param namespace the globals that it was compiled against; no other session may compile it again
 */
public record FunctionIr(
    Expr.Lambda lambda,
    int size,
    Program.TailCalls tailCalls,
    Operation callable,
    Object namespace) {
  /** The IR behind a value, if it is a closure of such a function. */
  public static @Nullable FunctionIr of(Object value) {
    return value instanceof Closure
            && value.getClass().getClassLoader() instanceof ProgramLoader loader
        ? loader.irOf(value.getClass())
        : null;
  }

  /** A program under the same rules for calls as the function's own. */
  public Program program(Expr body) {
    return new Program(body, tailCalls, callable);
  }
}
