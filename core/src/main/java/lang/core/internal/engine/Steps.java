package lang.core.internal.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lang.core.Unit;
import lang.core.internal.frontend.CrossReferences;
import lang.core.internal.ir.Children;
import lang.core.internal.ir.SourceMarks;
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
 * that marks none gets them from the spans in its IR, and likewise the {@linkplain
 * SourceMarks#BRANCH branches}.
 */
public final class Steps {
  private final Map<Var, Span> declarations = new HashMap<>();
  private final IdentityHashMap<Expr, Optional<Span>> starts = new IdentityHashMap<>();

  /** The line of the latest step that {@link #withContinuedLines} has passed. */
  private int latestLine;

  private Steps(Unit unit) {
    for (CrossReferences.Occurrence found : unit.index().recorded().occurrences()) {
      if (found.declares()) {
        declarations.putIfAbsent(found.symbol().variable(), found.span());
      }
    }
  }

  /** The program's body, with all its steps and branches marked. */
  public static Expr of(Program program, Unit unit) {
    Steps steps = new Steps(unit);
    Expr body = program.body();
    body = all(body, Step.class).isEmpty() ? steps.part(body, 0) : body;
    body = steps.withContinuedLines(body);
    return all(body, Invoke.class).stream().anyMatch(call -> call.operation() == SourceMarks.BRANCH)
        ? body
        : steps.withBranches(body);
  }

  /**
   * The same for a file that has no errors and need not run. Its analysis must have had the feature
   * {@code STEPS}.
   */
  public static Expr of(Analysis file) {
    return DeepStacks.compile(
        file.source().length(), () -> of(file.checked().lowering().get(), file.unit()));
  }

  /** The expressions of one kind, at any depth, in the order of the IR. */
  public static <E extends Expr> List<E> all(Expr program, Class<E> kind) {
    return walk(program, true).stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** The step at which a function begins, if it has any. */
  public static Optional<Step> firstOf(Lambda function) {
    return ownCodeOf(function).stream()
        .filter(Step.class::isInstance)
        .map(Step.class::cast)
        .findFirst();
  }

  /** The expressions of a function's body, without those of the functions inside it. */
  public static List<Expr> ownCodeOf(Lambda function) {
    return walk(function.body(), false);
  }

  private static List<Expr> walk(Expr root, boolean entersFunctions) {
    List<Expr> found = new ArrayList<>();
    for (Deque<Expr> open = new ArrayDeque<>(List.of(root)); !open.isEmpty(); ) {
      Expr expr = open.pop();
      found.add(expr);
      List<Expr> parts =
          entersFunctions || !(expr instanceof Lambda) ? Children.of(expr) : List.of();
      for (int i = parts.size() - 1; i >= 0; i--) {
        open.push(parts.get(i));
      }
    }
    return found;
  }

  private Expr withContinuedLines(Expr expr) {
    if (expr instanceof Invoke mark && mark.operation() == SourceMarks.CONTINUED_LINE) {
      return mark.span().line() > latestLine ? withContinuedLines(new Step(mark.span())) : Ir.SKIP;
    }
    int outside = latestLine;
    Expr marked = Ir.map(expr, this::withContinuedLines);
    latestLine =
        expr instanceof Step step
            ? step.span().line()
            : expr instanceof Lambda ? outside : latestLine;
    return marked;
  }

  private Expr withBranches(Expr expr) {
    Expr inner = Ir.map(expr, this::withBranches);
    if (inner instanceof If choice
        && (beginsWithStep(choice.then()) || beginsWithStep(choice.otherwise()))) {
      Span place = startOf(choice.condition());
      return place == null
          ? choice
          : new If(
              SourceMarks.BRANCH.call(place, choice.condition()),
              choice.then(),
              choice.otherwise());
    }
    return inner;
  }

  private static boolean beginsWithStep(Expr expr) {
    return expr instanceof Block block
        ? !block.steps().isEmpty() && beginsWithStep(block.steps().get(0))
        : expr instanceof Step;
  }

  /**
   * Makes a step of a part of a block, a branch or a body, unless it begins on {@code line}, which
   * is that of the step that it is in.
   *
   * <pre>
   * a(); b()      becomes      step; a(); b()
   * c()                        step; c()
   * </pre>
   */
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
