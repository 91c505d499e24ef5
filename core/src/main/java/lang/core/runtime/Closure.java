package lang.core.runtime;

import java.util.function.Supplier;
import lang.core.diagnostic.Words;
import lang.core.internal.Internal;
import lang.core.internal.runtime.ProgramLoader;
import lang.core.internal.runtime.TailCall;

/**
 * A function value. Each function literal becomes a subclass whose fields are just the variables
 * that it uses, and which overrides the one {@code call} method of its arity.
 *
 * <p>The {@code chain} parameter describes the tail calls that led here (see {@link TailCall}). The
 * {@code call} methods may yield a {@code TailCall}; Java code passes their result through {@link
 * #finish}.
 */
public abstract class Closure {
  /** The most arguments that are passed without an array. */
  public static final int MAX_DIRECT_ARITY = 4;

  /** What all closures of one function literal have in common. */
  public record Info(String name, int arity, Object tag) {}

  /** For subclasses that are written in Java. */
  protected Closure() {}

  /** The value as a closure; calling it fails if it is none. */
  public static Closure of(Object value) {
    return value instanceof Closure closure
        ? closure
        : failing(() -> new ArgumentError("a function", value).in("a call"));
  }

  /**
   * Stands for a callee that is no function, so that the error comes after the arguments' effects.
   */
  public static Closure failing(Supplier<RunError> error) {
    return new Closure() {
      @Override
      protected Object mismatched(long chain, Object[] arguments) {
        throw error.get();
      }
    };
  }

  /** The function's name and arity. */
  public Info info() {
    return ProgramLoader.infoOf(getClass());
  }

  /** Calls it with no arguments. Java callers pass 0 as {@code chain}. */
  public Object call0(long chain) {
    return mismatched(chain, new Object[0]);
  }

  /** Calls it with one argument; see {@link #call0}. */
  public Object call1(long chain, Object a) {
    return mismatched(chain, new Object[] {a});
  }

  /** Calls it with two arguments; see {@link #call0}. */
  public Object call2(long chain, Object a, Object b) {
    return mismatched(chain, new Object[] {a, b});
  }

  /** Calls it with three arguments; see {@link #call0}. */
  public Object call3(long chain, Object a, Object b, Object c) {
    return mismatched(chain, new Object[] {a, b, c});
  }

  /** Calls it with four arguments; see {@link #call0}. */
  public Object call4(long chain, Object a, Object b, Object c, Object d) {
    return mismatched(chain, new Object[] {a, b, c, d});
  }

  /**
   * The entry of a function with many parameters, given exactly that many arguments.
   *
   * @hidden
   */
  @Internal
  public Object callWide(long chain, Object[] arguments) {
    return mismatched(chain, arguments);
  }

  /**
   * The number of arguments that {@link #callWide} takes, if the class has that entry.
   *
   * @hidden
   */
  @Internal
  public int wideArity() {
    return -1;
  }

  /** Calls it with any number of arguments; see {@link #call0}. */
  public final Object call(long chain, Object[] arguments) {
    return switch (arguments.length) {
      case 0 -> call0(chain);
      case 1 -> call1(chain, arguments[0]);
      case 2 -> call2(chain, arguments[0], arguments[1]);
      case 3 -> call3(chain, arguments[0], arguments[1], arguments[2]);
      case 4 -> call4(chain, arguments[0], arguments[1], arguments[2], arguments[3]);
      default ->
          wideArity() == arguments.length
              ? callWide(chain, arguments)
              : mismatched(chain, arguments);
    };
  }

  /** Calls it from Java, and yields its final result. */
  public final Object apply(Object[] arguments) {
    return finish(call(0, arguments));
  }

  /** The value of a {@code call} that Java code made with the chain 0. */
  public static Object finish(Object result) {
    return TailCall.finish(result);
  }

  /** Answers a call whose number of arguments is not the function's own. */
  protected Object mismatched(long chain, Object[] arguments) {
    throw new RunError(
        RunError.Kind.ARITY,
        info().name()
            + " expects "
            + Words.count(info().arity(), "argument")
            + ", found "
            + arguments.length);
  }

  @Override
  public String toString() {
    return "<function " + info().name() + ">";
  }
}
