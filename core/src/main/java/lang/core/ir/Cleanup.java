package lang.core.ir;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.ir.Expr.Assign;
import lang.core.ir.Expr.Block;
import lang.core.ir.Expr.Exit;
import lang.core.ir.Expr.Get;
import lang.core.ir.Expr.If;
import lang.core.ir.Expr.Is;
import lang.core.ir.Expr.Labeled;
import lang.core.ir.Expr.Lambda;
import lang.core.ir.Expr.Let;
import lang.core.ir.Expr.Try;
import lang.core.runtime.RunError;

/**
 * Lowers {@code finally}: each way out of the body notes itself, and is taken after the clean-up.
 */
final class Cleanup {
  private final Label left = new Label("cleanup");
  private final Set<Label> inside = new HashSet<>();

  /** For each label outside, whether the body has made for it, and with what value. */
  private final Map<Label, Var> taken = new LinkedHashMap<>();

  private final Map<Label, Var> values = new HashMap<>();

  Expr around(Expr body, Expr cleanup) {
    Var result = new Var("result");
    Var error = new Var("error");
    Var failure = new Var("failure");
    Expr attempt =
        new Try(new Assign(result, diverted(body)), error, new Assign(failure, new Get(error)));
    List<Expr> steps = new ArrayList<>(List.of(new Let(result, null), new Let(failure, Ir.NIL)));
    List<Expr> waysOut = new ArrayList<>();
    taken.forEach(
        (label, flag) -> {
          Var value = requireNonNull(values.get(label));
          steps.addAll(List.of(new Let(flag, Ir.FALSE), new Let(value, null)));
          waysOut.add(new If(new Get(flag), new Exit(label, new Get(value)), Ir.SKIP));
        });
    steps.addAll(List.of(new Labeled(left, attempt), cleanup));
    steps.addAll(waysOut);
    steps.add(
        new If(
            new Is(new Get(failure), RunError.class),
            Ir.rethrow(new Get(failure)),
            new Get(result)));
    return new Block(steps);
  }

  private Expr diverted(Expr expr) {
    if (expr instanceof Labeled labeled) {
      inside.add(labeled.label());
    }
    Expr inner = expr instanceof Lambda ? expr : Ir.map(expr, this::diverted);
    if (!(inner instanceof Exit exit) || inside.contains(exit.label())) {
      return inner;
    }
    return Ir.block(
        new Assign(values.computeIfAbsent(exit.label(), label -> new Var("value")), exit.value()),
        new Assign(
            taken.computeIfAbsent(exit.label(), label -> new Var("leaves", Type.BOOL)), Ir.TRUE),
        new Exit(left, Ir.SKIP));
  }
}
