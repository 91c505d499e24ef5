package lang.core.builtin;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import lang.core.diagnostic.Words;
import lang.core.internal.runtime.Intrinsics;
import lang.core.internal.runtime.Services;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Operation;
import lang.core.runtime.ArgumentError;
import lang.core.runtime.Closure;
import lang.core.runtime.Context;
import lang.core.runtime.RunError;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/** A built-in that a program holds as a value. Calls that name a built-in do not come this way. */
public final class BuiltinClosure extends Closure {
  private static final Operation MAKE = Operation.of(BuiltinClosure.class, "of");

  private final Context context;
  private final Operation builtin;
  private final boolean dropsSurplus;

  /** What the method takes. It is found at the first call, since reflection copies it each time. */
  private record Signature(Method method, List<Class<?>> types, int supplied, int arity) {}

  private @Nullable Signature signature;

  /** With {@code dropsSurplus}, arguments past the built-in's arity are ignored. */
  public BuiltinClosure(Context context, Operation builtin, boolean dropsSurplus) {
    this.context = context;
    this.builtin = builtin;
    this.dropsSurplus = dropsSurplus;
  }

  /** An expression that yields the built-in as a closure. */
  public static Expr value(Operation builtin, Span span) {
    return MAKE.call(span, new Expr.Const(builtin));
  }

  /** A call of the built-in; with a wrong number of arguments it fails once they are evaluated. */
  public static Expr call(Operation builtin, List<Expr> arguments, Span span) {
    return builtin.accepts(arguments.size())
        ? builtin.call(span, arguments)
        : Ir.call(value(builtin, span), arguments, span);
  }

  /** The built-in as a value of the program. */
  public static Object of(Context context, Operation builtin) {
    return new BuiltinClosure(context, builtin, false);
  }

  @Override
  public Info info() {
    return new Info(builtin.name(), builtin.arity(), builtin);
  }

  @Override
  protected Object mismatched(long chain, Object[] arguments) {
    Signature known = signature();
    if (arguments.length < known.arity()
        || (arguments.length > known.arity() && !dropsSurplus && !known.method().isVarArgs())) {
      throw new RunError(
              RunError.Kind.ARITY,
              builtin.name()
                  + " expects "
                  + Words.count(builtin.arity(), "argument")
                  + ", found "
                  + arguments.length)
          .help("call it as `" + builtin.signature(builtin.name()) + "`");
    }
    try {
      return invoke(known, arguments);
    } catch (ArgumentError wrong) {
      throw wrong.in(builtin.name());
    }
  }

  private Signature signature() {
    if (signature == null) {
      Method method = builtin.general();
      signature =
          new Signature(
              method,
              List.of(method.getParameterTypes()),
              Services.suppliedTo(method),
              builtin.arity());
    }
    return signature;
  }

  private Object invoke(Signature known, Object[] arguments) {
    Object[] actual = new Object[known.types().size()];
    for (int i = 0; i < actual.length; i++) {
      Class<?> type = known.types().get(i);
      int index = i - known.supplied();
      actual[i] =
          index < 0
              ? Services.supply(context, type)
              : index == known.arity()
                  ? Arrays.copyOfRange(arguments, index, arguments.length)
                  : type == Object.class
                      ? arguments[index]
                      : Intrinsics.checked(arguments[index], type);
    }
    return Operation.invoke(known.method(), actual);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof BuiltinClosure closure && closure.builtin == builtin;
  }

  @Override
  public int hashCode() {
    return builtin.hashCode();
  }
}
