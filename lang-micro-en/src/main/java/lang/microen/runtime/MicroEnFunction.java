package lang.microen.runtime;

import java.util.Arrays;
import java.util.List;
import lang.core.runtime.Closure;
import lang.core.runtime.RunError;
import lang.microen.runtime.StaticType.FunctionType;

/** A function of the program. Its tag is its type. */
public abstract class MicroEnFunction extends Closure {
  protected MicroEnFunction() {}

  public static Closure callable(Object value) {
    return value instanceof Closure closure
        ? closure
        : failing(
            () ->
                new RunError("value is not callable")
                    .help("assign a function to the variable before calling it"));
  }

  /**
   * Checks a call through a bare {@code func}, whose type is {@code declared}, against the function
   * that it holds.
   */
  public static void checkCall(Object callee, FunctionType declared, FunctionType call) {
    if (callee instanceof MicroEnFunction function) {
      FunctionType held = function.type();
      List<StaticType> arguments = call.parameters();
      if (!held.takes(arguments) && !(declared.takes(arguments) && held.takesFirstOf(arguments))) {
        throw new RunError("type mismatch expected " + call + " found " + held)
            .help("the arguments must fit the function that the variable holds now");
      }
    }
  }

  final FunctionType type() {
    return (FunctionType) info().tag();
  }

  /** A returned function may have fewer parameters than its callers know of. */
  @Override
  protected final Object mismatched(long chain, Object[] arguments) {
    return call(chain, Arrays.copyOf(arguments, info().arity()));
  }

  @Override
  public final String toString() {
    return type().toString();
  }
}
