package lox.runtime;

import lang.core.diagnostic.Words;
import lang.core.runtime.Closure;
import lang.core.runtime.RunError;

/** A method, whose first argument is its instance. No program ever holds one that is not bound. */
public abstract class Method extends Closure {
  protected Method() {}

  public static Closure bind(Method method, Object instance) {
    return new Closure() {
      @Override
      public Info info() {
        return new Info(method.name(), method.info().arity() - 1, method);
      }

      @Override
      protected Object mismatched(long chain, Object[] arguments) {
        return method.callOn(instance, arguments);
      }
    };
  }

  final String name() {
    return (String) info().tag();
  }

  final Object callOn(Object instance, Object[] arguments) {
    Object[] all = new Object[arguments.length + 1];
    all[0] = instance;
    System.arraycopy(arguments, 0, all, 1, arguments.length);
    return apply(all);
  }

  @Override
  protected final Object mismatched(long chain, Object[] arguments) {
    throw new RunError(
        info().name()
            + " expects "
            + Words.count(info().arity() - 1, "argument")
            + ", found "
            + (arguments.length - 1));
  }
}
