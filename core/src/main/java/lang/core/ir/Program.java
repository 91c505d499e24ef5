package lang.core.ir;

import lang.core.internal.Internal;
import lang.core.runtime.Closure;

/**
 * A lowered source, with the rules for its calls.
 *
 * @param callable turns a callee into a {@link Closure}; for other values, into one that fails
 */
public record Program(Expr body, TailCalls tailCalls, Operation callable) {
  private static final Operation USUAL_CALLABLE = Operation.of(Closure.class, "of");

  /** Which calls in tail position take no stack. */
  public enum TailCalls {
    /** A function's calls to itself, through {@link Expr.Lambda#self}. */
    SELF,
    /** All of them. Every function must then have the result type {@code REF}. */
    ALL,
    /** All of them, but a chain of more than a billion is an error, as a full stack is. */
    ALL_COUNTED,
    /** None, so that endless recursion is an error, and a call stack shows every call. */
    NONE;

    /**
     * Whether a call of an unknown function can be a tail call.
     *
     * @hidden
     */
    @Internal
    public boolean coversAll() {
      return this == ALL || this == ALL_COUNTED;
    }
  }

  /** A program in which only closures can be called. */
  public Program(Expr body, TailCalls tailCalls) {
    this(body, tailCalls, USUAL_CALLABLE);
  }
}
