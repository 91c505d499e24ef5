package lang.core.internal.runtime;

import lang.core.ir.Expr;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import org.jspecify.annotations.Nullable;

/**
 * The IR of a function that uses only a session's variables, so that a later entry can compile it
 * again for its own arguments.
 *
 * @param session what tells its session from others
 */
public record FunctionIr(
    Expr.Lambda lambda, Program.TailCalls tailCalls, Operation callable, Object session) {
  /** The origin of a closure, if it has one. */
  public static @Nullable FunctionIr of(Class<?> closure) {
    return closure.getClassLoader() instanceof ProgramLoader loader
        ? loader.originOf(closure)
        : null;
  }

  /** A program under the same rules as the function's own. */
  public Program program(Expr body) {
    return new Program(body, tailCalls, callable);
  }
}
