package minipy.runtime;

import java.util.Arrays;
import lang.core.diagnostic.Words;
import lang.core.runtime.Closure;
import lang.core.runtime.OptionalParameters;
import lang.core.value.Nil;

/** A function of the program. Its tag says how many of its parameters have no default value. */
public abstract class PyFunction extends Closure {
  protected PyFunction() {}

  // The overloads spare a number or a boolean its box.
  public static boolean isMissing(long argument) {
    return false;
  }

  public static boolean isMissing(Object argument) {
    return argument == Nil.NONE;
  }

  public static void checkBound(long value, String name) {}

  public static void checkBound(boolean value, String name) {}

  public static void checkBound(Object value, String name) {
    if (value == Nil.NONE) {
      throw ErrorClass.NameError.error(name + " has no value here")
          .help(
              "a name that a function assigns is local to all of it, unless it says `global` or `nonlocal`");
    }
  }

  @Override
  protected final Object mismatched(long chain, Object[] arguments) {
    int arity = info().arity();
    int required = ((OptionalParameters) info().tag()).required();
    if (arguments.length < required || arguments.length > arity) {
      throw ErrorClass.TypeError.error(
          info().name()
              + " expects "
              + (required < arity ? required + " to " : "")
              + Words.count(arity, "argument")
              + ", found "
              + arguments.length);
    }
    Object[] all = Arrays.copyOf(arguments, arity);
    Arrays.fill(all, arguments.length, arity, Nil.NONE);
    return call(chain, all);
  }
}
