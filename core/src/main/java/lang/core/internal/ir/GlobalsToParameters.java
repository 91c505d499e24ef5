package lang.core.internal.ir;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.internal.runtime.Site;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.Cell;

/**
 * Turns a program into a function of the cells of its free variables, so that one compilation can
 * run against any globals. A closure then captures the cells of the run that made it.
 *
 * <pre>
 * y = x * 2        becomes        func(cells) {
 *                                   x_cell = cells[0]; y_cell = cells[1]
 *                                   Cell.set(y_cell, Cell.get(x_cell) * 2)
 *                                 }
 * </pre>
 */
public final class GlobalsToParameters {
  private static final Operation GET = Operation.of(Cell.class, "get");
  private static final Operation SET = Operation.of(Cell.class, "set");
  private static final Operation GET_LONG = Operation.of(Cell.class, "getLong");
  private static final Operation SET_LONG = Operation.of(Cell.class, "setLong");
  private static final Operation IS_SET = Operation.of(Cell.class, "isSet");

  /**
   * A converted program.
   *
   * @param program yields the function, which takes an array with a cell for each free variable
   * @param holdsCells whether a plug-in has put a cell among the constants, which ties the code to
   *     one namespace
   */
  public record Result(Program program, List<Var> freeVariables, boolean holdsCells) {}

  /** For each free variable, the variable that holds its cell. */
  private final Map<Var, Var> cells = new LinkedHashMap<>();

  private final Set<Var> locals = new HashSet<>();
  private boolean holdsCells;

  /**
   * A recursive function calls itself directly, not through its global's cell. This maps the global
   * of the function being visited to the variable that replaces it.
   */
  private Map<Var, Var> self = Map.of();

  private GlobalsToParameters() {}

  public static Result convert(Program program) {
    GlobalsToParameters conversion = new GlobalsToParameters();
    Expr body = conversion.rewrite(program.body());
    Var array = new Var("cells");
    List<Expr> steps = new ArrayList<>();
    for (Var cell : conversion.cells.values()) {
      steps.add(new Expr.Let(cell, Ir.item(new Expr.Get(array), steps.size(), Site.NOWHERE)));
    }
    // The top level makes no tail call, so that it stays in a call stack.
    steps.add(Ir.with(body, value -> value));
    Expr function = Ir.lambda("", List.of(array), null, new Expr.Block(steps));
    return new Result(
        new Program(function, program.tailCalls(), program.callable()),
        List.copyOf(conversion.cells.keySet()),
        conversion.holdsCells);
  }

  private Expr rewrite(Expr expr) {
    if (expr instanceof Expr.Lambda lambda) {
      return function(lambda);
    }
    holdsCells |= expr instanceof Expr.Const constant && constant.value() instanceof Cell;
    if (expr instanceof Expr.Try attempt) {
      locals.add(attempt.error());
    }
    if (expr instanceof Expr.Let let && let.variable().cell() == null) {
      locals.add(let.variable());
    }
    Var variable = GlobalUses.variableOf(expr);
    if (variable == null || locals.contains(variable)) {
      return Ir.map(expr, this::rewrite);
    }
    if (expr instanceof Expr.Get && self.containsKey(variable)) {
      return new Expr.Get(self.get(variable));
    }
    Expr cell =
        new Expr.Get(cells.computeIfAbsent(variable, free -> new Var(free.name() + "_cell")));
    if (expr instanceof Expr.Get) {
      return read(cell, variable.type());
    }
    if (expr instanceof Expr.IsSet) {
      return IS_SET.call(Site.NOWHERE, cell);
    }
    List<Expr> value = Children.of(expr);
    return value.isEmpty()
        ? Ir.SKIP
        : (variable.type() == Type.LONG ? SET_LONG : SET)
            .call(Site.NOWHERE, cell, rewrite(value.get(0)));
  }

  private Expr function(Expr.Lambda lambda) {
    Map<Var, Var> outer = self;
    Var own = lambda.self();
    self = own != null && own.cell() != null ? Map.of(own, new Var(own.name())) : Map.of();
    if (own != null) {
      own = self.getOrDefault(own, own);
      locals.add(own);
    }
    locals.addAll(lambda.parameters());
    Expr body = rewrite(lambda.body());
    self = outer;
    return new Expr.Lambda(
        lambda.name(),
        lambda.parameters(),
        lambda.result(),
        own,
        body,
        lambda.kind(),
        lambda.tag());
  }

  private static Expr read(Expr cell, Type type) {
    if (type == Type.REF || type == Type.LONG) {
      return (type == Type.LONG ? GET_LONG : GET).call(Site.NOWHERE, cell);
    }
    Var typed = new Var("it", type);
    return Ir.block(new Expr.Let(typed, GET.call(Site.NOWHERE, cell)), new Expr.Get(typed));
  }
}
