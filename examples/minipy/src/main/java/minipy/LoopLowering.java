package minipy;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import lang.core.Unit;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Label;
import lang.core.ir.Operation;
import lang.core.source.Span;
import minipy.runtime.Range;
import minipy.runtime.Sequences;

/** Lowers the loops of one function, and the jumps in them. */
final class LoopLowering {
  private record Labels(Label end, Label next) {}

  private final Unit unit;
  private final Variables variables;
  private final ExpressionLowering expressions;
  private final Function<List<Statement>, Expr> blocks;
  private final Deque<Labels> loops = new ArrayDeque<>();

  LoopLowering(
      Unit unit,
      Variables variables,
      ExpressionLowering expressions,
      Function<List<Statement>, Expr> blocks) {
    this.unit = unit;
    this.variables = variables;
    this.expressions = expressions;
    this.blocks = blocks;
  }

  Expr lower(Statement.While loop) {
    boolean isEndless =
        loop.test() instanceof Expression.Literal literal && literal.value().equals(true);
    return loop(
        unit.step(loop.span(), isEndless ? Ir.TRUE : expressions.condition(loop.test())),
        Ir.SKIP,
        loop.inner(),
        Ir.SKIP);
  }

  /** A loop over a call of {@code range} gets an iterator whose items are not boxed. */
  Expr lower(Statement.For loop) {
    Span span = loop.span();
    boolean counts =
        loop.items() instanceof Expression.Call call
            && variables.builtinOf(call.parts().get(0)) == unit.library().get("range");
    Class<?> kind = counts ? Range.Counter.class : Sequences.class;
    return Ir.with(
        Operation.of(kind, "iterate").call(loop.items().span(), expressions.lower(loop.items())),
        iterator ->
            loop(
                unit.condition(span, Operation.of(kind, "hasNext").call(span, iterator)),
                variables.write(loop.item(), Operation.of(kind, "next").call(span, iterator)),
                loop.inner(),
                unit.step(span, Ir.SKIP)));
  }

  Expr lower(Statement.Jump jump) {
    return switch (jump.word()) {
      case "break" -> new Expr.Exit(loops.element().end(), Ir.SKIP);
      case "continue" -> new Expr.Exit(loops.element().next(), Ir.SKIP);
      default -> Ir.SKIP;
    };
  }

  private Expr loop(Expr test, Expr before, List<Statement> body, Expr after) {
    Labels labels = new Labels(new Label("break"), new Label("continue"));
    loops.push(labels);
    Expr round = new Expr.Labeled(labels.next(), Ir.block(blocks.apply(body), Ir.SKIP));
    loops.pop();
    Expr exit = new Expr.If(test, Ir.SKIP, new Expr.Exit(labels.end(), Ir.SKIP));
    return new Expr.Labeled(labels.end(), new Expr.Loop(Ir.block(exit, before, round, after)));
  }
}
