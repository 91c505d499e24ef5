package lang.core.internal.observe;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lang.core.internal.observe.Places.Place;
import lang.core.internal.observe.Places.Region;
import lang.core.internal.runtime.Intrinsics;
import lang.core.ir.Children;
import lang.core.ir.Expr;
import lang.core.ir.Expr.Assign;
import lang.core.ir.Expr.Block;
import lang.core.ir.Expr.Call;
import lang.core.ir.Expr.Const;
import lang.core.ir.Expr.Exit;
import lang.core.ir.Expr.Get;
import lang.core.ir.Expr.If;
import lang.core.ir.Expr.Labeled;
import lang.core.ir.Expr.Lambda;
import lang.core.ir.Expr.Let;
import lang.core.ir.Expr.Loop;
import lang.core.ir.Expr.Step;
import lang.core.ir.Expr.Try;
import lang.core.ir.Ir;
import lang.core.ir.Label;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.ir.Var;
import lang.core.runtime.Site;
import lang.core.symbol.Symbol;

/**
 * The debugger's pass. Each function keeps an {@link Activation} and a copy of its variables, and
 * reports each step. The program itself is left as it is, so it gives the same results.
 */
final class Instrumenter {
  private static final Operation REGION = Operation.of(Debugger.class, "region");
  private static final Operation ENTER = Operation.of(Debugger.class, "enter");
  private static final Operation LEAVE = Operation.of(Debugger.class, "leave");
  private static final Operation RESUME = Operation.of(Debugger.class, "resume");
  private static final Operation STEP = Operation.of(Debugger.class, "step");
  private static final Operation KEEP = Operation.of(Intrinsics.class, "store");

  final List<Station> stations = new ArrayList<>();
  private final Expr debugger;
  private final Places file;
  private final Program.TailCalls rule;
  private final Map<Var, Symbol> symbols;
  private final Map<Region, Var> instances = new HashMap<>();

  /** The labels whose value is their function's result. */
  private final Set<Label> resultLabels = new HashSet<>();

  /** Where the visit is. {@code guarded} says that it is in the body of a {@link Try}. */
  private record At(Lambda function, Var activation, Region region, boolean guarded) {}

  Instrumenter(Debugger debugger, Places file, Program.TailCalls rule) {
    this.debugger = new Const(debugger);
    this.file = file;
    this.rule = rule;
    this.symbols = Places.symbolsOf(file.unit);
  }

  Expr program(Expr body) {
    return bodyOf((Lambda) Ir.lambda("the top level", List.of(), null, body), Ir.NIL, 0);
  }

  private Expr bodyOf(Lambda function, Expr outer, int depth) {
    At at = new At(function, new Var("activation"), new Region(depth), false);
    List<Expr> steps = new ArrayList<>(List.of(open(at.region(), outer)));
    steps.add(new Let(at.activation(), ENTER.call(Site.NOWHERE, debugger, instance(at.region()))));
    function.parameters().forEach(parameter -> steps.add(declared(parameter, at, true)));
    steps.add(
        depth == 0
            ? leaving(visit(function.body(), at, false), at)
            : visit(function.body(), at, true));
    return new Block(steps);
  }

  /** If the expression {@code isResult}, its function is left by the time that it has its value. */
  private Expr visit(Expr expr, At at, boolean isResult) {
    if (expr instanceof Block block && !block.steps().isEmpty()) {
      List<Expr> steps = new ArrayList<>();
      block
          .steps()
          .forEach(
              step ->
                  steps.add(visit(step, at, isResult && steps.size() == block.steps().size() - 1)));
      return new Block(steps);
    }
    if (expr instanceof If branch) {
      return new If(
          visit(branch.condition(), at, false),
          visit(branch.then(), at, isResult),
          visit(branch.otherwise(), at, isResult));
    }
    if (expr instanceof Labeled labeled) {
      if (isResult) {
        resultLabels.add(labeled.label());
      }
      return new Labeled(labeled.label(), visit(labeled.body(), at, isResult));
    }
    if (expr instanceof Exit exit) {
      return new Exit(exit.label(), visit(exit.value(), at, resultLabels.contains(exit.label())));
    }
    if (expr instanceof Call call && isResult && isTailCall(call, at)) {
      List<Expr> steps = new ArrayList<>();
      Expr callee =
          rule.coversAll() ? Ir.kept(visit(call.callee(), at, false), steps) : call.callee();
      List<Expr> arguments =
          Ir.each(call.arguments(), argument -> Ir.kept(visit(argument, at, false), steps));
      steps.addAll(List.of(leave(at), new Call(callee, arguments, call.result(), call.span())));
      return new Block(steps);
    }
    return isResult ? leaving(plain(expr, at), at) : plain(expr, at);
  }

  private Expr plain(Expr expr, At at) {
    if (expr instanceof Step step) {
      stations.add(new Station(step.span(), at.function().name(), at.region().functionDepth, file));
      return STEP.call(
          step.span(),
          debugger,
          new Get(at.activation()),
          new Const(stations.get(stations.size() - 1)),
          instance(at.region()));
    }
    if (expr instanceof Lambda lambda) {
      return Ir.map(
          lambda, body -> bodyOf(lambda, instance(at.region()), at.region().functionDepth + 1));
    }
    if (expr instanceof Loop loop && makesClosures(loop)) {
      At round =
          new At(
              at.function(), at.activation(), new Region(at.region().functionDepth), at.guarded());
      return new Loop(
          Ir.block(open(round.region(), instance(at.region())), visit(loop.body(), round, false)));
    }
    if (expr instanceof Try attempt) {
      Expr body =
          visit(attempt.body(), new At(at.function(), at.activation(), at.region(), true), false);
      return new Try(
          body,
          attempt.error(),
          Ir.block(
              RESUME.call(Site.NOWHERE, debugger, new Get(at.activation())),
              visit(attempt.handler(), at, false)));
    }
    Expr keeping =
        expr instanceof Let let
            ? declared(let.variable(), at, let.value() != null)
            : expr instanceof Assign assign ? kept(assign.variable()) : null;
    Expr inner = Ir.map(expr, child -> visit(child, at, false));
    return keeping == null ? inner : Ir.block(inner, keeping);
  }

  private boolean isTailCall(Call call, At at) {
    return !at.guarded()
        && (rule.coversAll()
            || (rule == Program.TailCalls.SELF
                && call.callee() instanceof Get get
                && Objects.equals(get.variable(), at.function().self())));
  }

  private Expr declared(Var variable, At at, boolean hasValue) {
    if (symbols.containsKey(variable) && variable.cell() == null) {
      file.places.put(variable, new Place(at.region(), at.region().size++));
    }
    return hasValue ? kept(variable) : Ir.SKIP;
  }

  private Expr kept(Var variable) {
    Place place = file.places.get(variable);
    return place == null
        ? Ir.SKIP
        : KEEP.call(
            Site.NOWHERE,
            instance(place.region()),
            new Const((long) place.index()),
            new Get(variable));
  }

  private Expr open(Region region, Expr outer) {
    instances.put(region, new Var("variables"));
    return new Let(
        requireNonNull(instances.get(region)), REGION.call(Site.NOWHERE, outer, new Const(region)));
  }

  private Expr instance(Region region) {
    return new Get(requireNonNull(instances.get(region)));
  }

  private Expr leaving(Expr value, At at) {
    return Ir.with(value, result -> Ir.block(leave(at), result));
  }

  private Expr leave(At at) {
    return LEAVE.call(Site.NOWHERE, debugger, new Get(at.activation()));
  }

  private static boolean makesClosures(Expr expr) {
    return expr instanceof Lambda
        || Children.of(expr).stream().anyMatch(Instrumenter::makesClosures);
  }
}
