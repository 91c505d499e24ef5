package lang.microru.runtime;

import java.util.Arrays;
import lang.core.diagnostic.Words;
import lang.core.runtime.Closure;
import lang.core.runtime.Noun;
import lang.core.runtime.RunError;

/** A closure of the program. Its tag is its type. */
@Noun("closure")
public abstract class MicroRuFunction extends Closure {
  protected MicroRuFunction() {}

  public static Closure callable(Object value) {
    return value instanceof Closure closure
        ? closure
        : failing(
            () ->
                new RunError(
                        "cannot call "
                            + Words.article(Builtins.typeName(value))
                            + ": it is no closure")
                    .help(
                        "a name with a type such as `:1` must hold a function; pass one as `fn(x) ... ;`"));
  }

  /** Surplus arguments are dropped. */
  @Override
  protected final Object mismatched(long chain, Object[] arguments) {
    int arity = info().arity();
    if (arguments.length < arity) {
      throw new RunError(
              "not enough arguments: "
                  + info().name()
                  + " takes "
                  + arity
                  + ", found "
                  + arguments.length)
          .help("the type at the call must say so too: `:" + arity + "`");
    }
    return call(chain, Arrays.copyOf(arguments, arity));
  }
}
