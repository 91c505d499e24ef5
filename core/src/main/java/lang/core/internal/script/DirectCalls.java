package lang.core.internal.script;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import lang.core.internal.engine.Session;
import lang.core.internal.runtime.FunctionIr;
import lang.core.internal.runtime.Site;
import lang.core.ir.Expr;
import lang.core.ir.Expr.Get;
import lang.core.ir.Ir;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.Cell;
import lang.core.runtime.Closure;
import org.jspecify.annotations.Nullable;

/**
 * Calls a script's function with numbers the way that an entry would: by code that is compiled for
 * that function and those arguments, so that what it computes runs unboxed.
 */
final class DirectCalls {
  /** A function that keeps changing what it is compiled for is not worth compiling again. */
  private static final int MOST_COMPILED = 8;

  private static final class Caller {
    final Var function = Var.persistent("function", Type.REF);
    final List<Var> arguments;
    @Nullable Loaded code;
    int compiled;

    Caller(int arity) {
      arguments = Stream.generate(() -> Var.persistent("argument", Type.REF)).limit(arity).toList();
    }
  }

  /** The code of a caller keeps its function's class alive, so only the latest few are kept. */
  private static final int MOST_KEPT = 256;

  private final Map<Class<?>, Optional<Caller>> callers = new HashMap<>();

  /** The result, or null if the call must be made in the general way. */
  @Nullable Object call(
      Closure function, List<@Nullable Object> arguments, Scope scope, Session session) {
    Caller caller = callerOf(function, scope);
    if (caller == null
        || caller.arguments.size() != arguments.size()
        || scope.marshaller.hasImported()) {
      return null;
    }
    for (int i = 0; i < arguments.size(); i++) {
      Object value =
          arguments.get(i) instanceof Number number
              ? scope.marshaller.presentation().fromJava(number)
              : null;
      if (value == null) {
        return null;
      }
      Cell.set(requireNonNull(caller.arguments.get(i).cell()), value);
    }
    Cell.set(requireNonNull(caller.function.cell()), function);
    Loaded code = caller.code;
    if (code == null || !code.isCurrent(scope)) {
      if (caller.compiled++ > MOST_COMPILED) {
        return null;
      }
      Expr call =
          Ir.call(new Get(caller.function), Ir.each(caller.arguments, Get::new), Site.NOWHERE);
      code =
          Loaded.of(
              requireNonNull(FunctionIr.of(function.getClass())).program(call),
              Site.NOWHERE.source(),
              session,
              scope);
      caller.code = code;
    }
    return code.run();
  }

  private @Nullable Caller callerOf(Closure function, Scope scope) {
    Optional<Caller> known = callers.get(function.getClass());
    if (known == null) {
      if (callers.size() == MOST_KEPT) {
        callers.clear();
      }
      boolean isDirect =
          FunctionIr.of(function.getClass()) != null
              && scope.marshaller.presentation().takesNumbers(function);
      known = isDirect ? Optional.of(new Caller(function.info().arity())) : Optional.empty();
      callers.put(function.getClass(), known);
    }
    return known.orElse(null);
  }
}
