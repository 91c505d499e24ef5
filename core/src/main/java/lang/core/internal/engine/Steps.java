package lang.core.internal.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import lang.core.Unit;
import lang.core.internal.frontend.CrossReferences;
import lang.core.internal.ir.Children;
import lang.core.internal.runtime.DeepStacks;
import lang.core.ir.Expr;
import lang.core.ir.Expr.Block;
import lang.core.ir.Expr.Call;
import lang.core.ir.Expr.If;
import lang.core.ir.Expr.Invoke;
import lang.core.ir.Expr.Labeled;
import lang.core.ir.Expr.Lambda;
import lang.core.ir.Expr.Let;
import lang.core.ir.Expr.Loop;
import lang.core.ir.Expr.Step;
import lang.core.ir.Ir;
import lang.core.ir.Program;
import lang.core.ir.Var;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a program: the places where the debugger can stop and coverage counts. A dialect
 * that marks none gets them from the spans in its IR.
 */
public final class Steps {
  private final Map<Var, Span> declarations = new HashMap<>();
  private final IdentityHashMap<Expr, Optional<Span>> starts = new IdentityHashMap<>();

  private Steps(Unit unit) {
    for (CrossReferences.Occurrence found : unit.index().recorded().occurrences()) {
      if (found.declares()) {
        declarations.putIfAbsent(found.symbol().variable(), found.span());
      }
    }
  }

  public static Expr of(Program program, Unit unit) {
    return in(program.body()).isEmpty() ? new Steps(unit).part(program.body(), 0) : program.body();
  }

  /**
   * The lines of a file that has no errors on which a step begins. It must have been analysed as
   * observed.
   */
  public static NavigableSet<Integer> lines(Analysis file) {
    return DeepStacks.compile(
        file.source().length(),
        () ->
            in(of(file.checked().lowering().get(), file.unit())).stream()
                .map(Span::line)
                .collect(Collectors.toCollection(TreeSet::new)));
  }

  private static List<Span> in(Expr program) {
    List<Span> spans = new ArrayList<>();
    for (Deque<Expr> open = new ArrayDeque<>(List.of(program)); !open.isEmpty(); ) {
      Expr expr = open.pop();
      open.addAll(Children.of(expr));
      if (expr instanceof Step step) {
        spans.add(step.span());
      }
    }
    return spans;
  }

  /** A part of a block, a branch or a body; {@code line} is that of the step that it is in. */
  private Expr part(Expr expr, int line) {
    Span start =
        expr instanceof Block || expr instanceof Labeled || expr instanceof Loop
            ? null
            : startOf(expr);
    return start == null || start.line() == line
        ? inside(expr, line)
        : Ir.block(new Step(start), inside(expr, start.line()));
  }

  private Expr inside(Expr expr, int line) {
    if (expr instanceof If branch) {
      return new If(
          inside(branch.condition(), line),
          part(branch.then(), line),
          part(branch.otherwise(), line));
    }
    if (expr instanceof Lambda || expr instanceof Loop) {
      return Ir.map(expr, body -> part(body, 0));
    }
    return Ir.map(
        expr,
        child ->
            expr instanceof Block || expr instanceof Labeled
                ? part(child, line)
                : inside(child, line));
  }

  /** The earliest place that the expression is known to have, outside the functions in it. */
  private @Nullable Span startOf(Expr expr) {
    Optional<Span> known = starts.get(expr);
    if (known == null) {
      Span first =
          expr instanceof Invoke invoke
              ? invoke.span()
              : expr instanceof Call call
                  ? call.span()
                  : expr instanceof Let let ? declarations.get(let.variable()) : null;
      first = first == null || first.start() == first.end() ? null : first;
      for (Expr child : expr instanceof Lambda ? List.<Expr>of() : Children.of(expr)) {
        Span inner = startOf(child);
        first = first == null || (inner != null && inner.start() < first.start()) ? inner : first;
      }
      known = Optional.ofNullable(first);
      starts.put(expr, known);
    }
    return known.orElse(null);
  }
}
