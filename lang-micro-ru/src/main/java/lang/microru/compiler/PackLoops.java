package lang.microru.compiler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.ir.Expr;
import lang.core.ir.Var;
import lang.core.symbol.Symbol;
import lang.microru.compiler.Lowering.Goal;
import lang.microru.syntax.Ast;
import org.jspecify.annotations.Nullable;

/**
 * Turns loops made of packs into real ones. For {@code <<@ f x}, a twin of {@code f} is made that
 * unpacks its own result. In the twin, {@code >@ fn() f y;} is then just a tail call of the twin.
 */
final class PackLoops {
  /** A twin lowers the functions inside it again, so each level doubles the code. */
  private static final int MAX_DEPTH = 3;

  /** A function, and the steps that define it, to which its twin can still be added. */
  private record Definition(Ast.Fn fn, List<Expr> steps) {}

  private final Lowering lowering;
  private final Map<Symbol, Definition> definitions = new HashMap<>();
  private final Map<Symbol, Var> twins = new HashMap<>();
  private int depth;

  PackLoops(Lowering lowering) {
    this.lowering = lowering;
  }

  Expr define(Symbol symbol, Ast.Fn fn) {
    // Inside its own body a function has no twin: each would have to be made before the other.
    definitions.remove(symbol);
    twins.remove(symbol);
    List<Expr> steps =
        new ArrayList<>(
            List.of(
                new Expr.Let(
                    symbol.variable(), lowering.closure(fn, symbol.variable(), Goal.RESULT))));
    definitions.put(symbol, new Definition(fn, steps));
    return new Expr.Block(steps);
  }

  /** The variable that holds the function's twin, or null if it can have none. */
  @Nullable Var unpacking(Symbol function) {
    Definition definition = definitions.get(function);
    if (definition != null && !twins.containsKey(function) && depth < MAX_DEPTH) {
      Var twin = new Var(function.name() + "_unpacking");
      twins.put(function, twin);
      depth++;
      definition
          .steps()
          .add(new Expr.Let(twin, lowering.closure(definition.fn(), twin, Goal.UNPACKED)));
      depth--;
    }
    return twins.get(function);
  }
}
