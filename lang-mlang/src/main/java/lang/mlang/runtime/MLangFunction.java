package lang.mlang.runtime;

import lang.core.runtime.Closure;
import lang.core.runtime.RunError;

/** A function of the program. Its tag is its text, such as {@code func(x, y)}. */
public abstract class MLangFunction extends Closure {
  protected MLangFunction() {}

  public static Closure callable(Object value) {
    return value instanceof Closure closure
        ? closure
        : failing(
            () ->
                new RunError("not a function: " + MLangPresentation.type(value))
                    .help("only a function can stand before `(`; to multiply, write `*`"));
  }

  @Override
  protected final Object mismatched(long chain, Object[] arguments) {
    throw new RunError(
            "function expects " + info().arity() + " arguments, " + arguments.length + " was given")
        .help("the function is `" + this + "`");
  }

  @Override
  public final String toString() {
    return info().tag().toString();
  }
}
