package lang.core.internal.debug;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lang.core.internal.debug.DebugInfo.Region;
import lang.core.internal.debug.DebugInfo.SlotAddress;
import lang.core.internal.ir.Children;
import lang.core.internal.runtime.Site;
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
import lang.core.symbol.Symbol;

/**
 * The pass over the IR that makes a program debuggable, since the JVM's own frames cannot be read
 * from inside. Each function keeps a frame on the {@link ShadowStack} with a copy of its variables,
 * and reports each step to the {@link Debugger}. The program's own variables are left as they are,
 * so its results are the same.
 *
 * <pre>
 * function f(n)        function f(n)
 *   step                 let frame = enter(); keep(frame, n)
 *   let x = n + 1        Debugger.step(frame, site)
 *   x                    let x = n + 1; keep(frame, x)
 *                        leave(frame); x
 * </pre>
 */
final class Instrumenter {
  private static final Operation ENTER = Operation.of(ShadowStack.class, "enter");
  private static final Operation OPEN = Operation.of(ShadowStack.class, "open");
  private static final Operation LEAVE = Operation.of(ShadowStack.class, "leave");
  private static final Operation RESUME = Operation.of(ShadowStack.class, "resume");
  private static final Operation STEP = Operation.of(Debugger.class, "step");
  private static final Operation KEEP = Operation.of(VariableSlots.class, "keep");

  private final Debugger debugger;
  private final Expr stack;
  private final DebugInfo file;
  private final Program.TailCalls rule;
  private final Map<Var, Symbol> symbols;

  /** For each region, the variable that has its heap frame, or else its frame. */
  private final Map<Region, Expr> holders = new HashMap<>();

  /** The labels whose value is their function's result. */
  private final Set<Label> resultLabels = new HashSet<>();

  /** Where the visit is. {@code guarded} says that it is in the body of a {@link Try}. */
  private record At(Lambda function, Expr frame, Region region, boolean guarded) {}

  Instrumenter(Debugger debugger, DebugInfo file, Program.TailCalls rule) {
    this.debugger = debugger;
    this.stack = new Const(debugger.stack);
    this.file = file;
    this.rule = rule;
    this.symbols = file.symbols();
  }

  Expr program(Expr body) {
    return bodyOf((Lambda) Ir.lambda("the top level", List.of(), null, body), Ir.NIL, 0);
  }

  private Expr bodyOf(Lambda function, Expr outer, int depth) {
    Var frame = new Var("frame");
    Region region = new Region(depth, makesClosures(function.body()));
    At at = new At(function, new Get(frame), region, false);
    List<Expr> steps = new ArrayList<>(List.of(open(at, outer)));
    function.parameters().forEach(parameter -> steps.add(declared(parameter, at, true)));
    Expr parameters = slotsOnStack(region);
    steps.add(
        depth == 0
            ? leaving(visit(function.body(), at, false), at)
            : visit(function.body(), at, true));
    steps.add(
        0,
        new Let(frame, ENTER.call(Site.NOWHERE, stack, outer, parameters, slotsOnStack(region))));
    return new Block(steps);
  }

  private static Expr slotsOnStack(Region region) {
    return new Const(region.makesClosures ? 0L : region.size);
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
      List<StepSite> all = debugger.stack.sites;
      StepSite site =
          new StepSite(all.size(), step.span(), at.function().name(), at.region(), file);
      all.add(site);
      return STEP.call(step.span(), new Const(debugger), stack, at.frame(), new Const(site));
    }
    if (expr instanceof Lambda lambda) {
      return Ir.map(
          lambda, body -> bodyOf(lambda, holderOf(at.region()), at.region().functionDepth + 1));
    }
    if (expr instanceof Loop loop && makesClosures(loop)) {
      At round =
          new At(
              at.function(), at.frame(), new Region(at.region().functionDepth, true), at.guarded());
      return new Loop(
          Ir.block(open(round, holderOf(at.region())), visit(loop.body(), round, false)));
    }
    if (expr instanceof Try attempt) {
      Expr body =
          visit(attempt.body(), new At(at.function(), at.frame(), at.region(), true), false);
      return new Try(
          body,
          attempt.error(),
          Ir.block(
              RESUME.call(Site.NOWHERE, stack, at.frame()), visit(attempt.handler(), at, false)));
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
      file.addresses.put(variable, at.region().newSlot());
    }
    return hasValue ? kept(variable) : Ir.SKIP;
  }

  private Expr kept(Var variable) {
    SlotAddress address = file.addresses.get(variable);
    if (address == null) {
      return Ir.SKIP;
    }
    Expr holder = holderOf(address.region());
    Expr offset = new Const((long) address.offset());
    return address.region().makesClosures
        ? KEEP.call(Site.NOWHERE, holder, new Const(0L), offset, new Get(variable))
        : KEEP.call(Site.NOWHERE, stack, holder, offset, new Get(variable));
  }

  private Expr open(At at, Expr outer) {
    if (!at.region().makesClosures) {
      holders.put(at.region(), at.frame());
      return Ir.SKIP;
    }
    Var heapFrame = new Var("heapFrame");
    holders.put(at.region(), new Get(heapFrame));
    return new Let(
        heapFrame, OPEN.call(Site.NOWHERE, stack, at.frame(), new Const(at.region()), outer));
  }

  private Expr holderOf(Region region) {
    return requireNonNull(holders.get(region));
  }

  private Expr leaving(Expr value, At at) {
    return Ir.with(value, result -> Ir.block(leave(at), result));
  }

  private Expr leave(At at) {
    return LEAVE.call(Site.NOWHERE, stack, at.frame());
  }

  private static boolean makesClosures(Expr expr) {
    return expr instanceof Lambda
        || Children.of(expr).stream().anyMatch(Instrumenter::makesClosures);
  }
}
