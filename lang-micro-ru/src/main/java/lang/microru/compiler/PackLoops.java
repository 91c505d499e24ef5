package lang.microru.compiler;

import java.util.HashMap;
import java.util.Map;
import lang.core.Unit;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Var;
import lang.core.runtime.Host;
import lang.microru.compiler.Lowering.Goal;
import lang.microru.syntax.Ast;
import org.jspecify.annotations.Nullable;

/**
 * Turns loops made of packs into real ones. For {@code <<@ f x}, a twin of {@code f} is made that
 * unpacks its own result. In the twin, {@code >@ fn() f y;} is then just a tail call of the twin.
 */
final class PackLoops {

  private final Lowering lowering;

  /** A twin lowers the functions inside it again, so each level doubles the code. */
  private final int maxDepth;

  /** The functions that are defined by now, by their variables. */
  private final Map<Var, Ast.Fn> functions = new HashMap<>();

  private final Map<Var, Var> twins = new HashMap<>();
  private final Map<Var, Expr> twinDefinitions = new HashMap<>();
  private int depth;

  PackLoops(Lowering lowering, Unit unit) {
    this.lowering = lowering;
    this.maxDepth = unit.host().has(Host.Trait.UNOPTIMISED) ? 0 : unit.thresholds(3, 1);
  }

  /** Inside its own body a function has no twin: each would have to be made before the other. */
  Expr define(Var variable, Ast.Fn fn) {
    Expr definition = new Expr.Let(variable, lowering.closure(fn, variable, Goal.RESULT));
    functions.put(variable, fn);
    return definition;
  }

  /** The variable that holds the function's twin, or null if it can have none. */
  @Nullable Var unpacking(Var function) {
    Ast.Fn fn = functions.get(function);
    if (fn != null && !twins.containsKey(function) && depth < maxDepth) {
      Var twin = new Var(function.name() + "_unpacking");
      twins.put(function, twin);
      depth++;
      twinDefinitions.put(function, new Expr.Let(twin, lowering.closure(fn, twin, Goal.UNPACKED)));
      depth--;
    }
    return twins.get(function);
  }

  /** The lowered program, with each twin that it came to need defined right after its function. */
  Expr withTwins(Expr expr) {
    if (twins.isEmpty()) {
      return expr;
    }
    Expr inner = Ir.map(expr, this::withTwins);
    Expr twin = expr instanceof Expr.Let let ? twinDefinitions.get(let.variable()) : null;
    return twin == null ? inner : Ir.block(inner, withTwins(twin));
  }
}
