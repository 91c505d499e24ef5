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
import lang.core.internal.ir.SourceMarks;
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
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.UsageError;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * The pass over the IR that makes a program debuggable, since the JVM's own frames cannot be read
 * from inside. Each function keeps a frame on the {@link ShadowStack} with a copy of its variables,
 * and reports each step. The program's own variables are left as they are, so its results are the
 * same, and the compiler infers as much of them.
 *
 * <pre>
 * function f(n)        function f(n)
 *   step                 let frame = enter(); keep(frame, n)
 *   let x = n + 1        step(frame, site)
 *   x                    let x = current(frame, n) + 1; keep(frame, x)
 *                        let result = current(frame, x); leave(frame, result); result
 * </pre>
 */
final class Instrumenter {
  private static final Operation ENTER = Operation.of(ShadowStack.class, "enter");
  private static final Operation TOP = Operation.of(ShadowStack.class, "top");
  private static final Operation OPEN = Operation.of(ShadowStack.class, "open");
  private static final Operation LEAVE = Operation.of(ShadowStack.class, "leave");
  private static final Operation RESUME = Operation.of(ShadowStack.class, "resume");
  private static final Operation LEAVE_FOR_TAIL_CALL =
      Operation.of(ShadowStack.class, "leaveForTailCall");
  private static final Operation TAIL_CALL_RETURNED =
      Operation.of(ShadowStack.class, "tailCallReturned");
  private static final Operation NOTE_LAST_STEP = Operation.of(ShadowStack.class, "noteLastStep");
  private static final Operation STEP = Operation.of(ShadowStack.class, "step");
  private static final Operation MOVE = Operation.of(ShadowStack.class, "move");
  private static final Operation POLL = Operation.of(ShadowStack.class, "poll");
  private static final Operation CURRENT = Operation.of(VariableSlots.class, "current");
  private static final Operation KEEP = Operation.of(VariableSlots.class, "keep");

  private final List<StepSite> sites;
  private final Expr stack;
  private final DebugInfo file;
  private final Program.TailCalls rule;
  private final Map<Var, Symbol> symbols;

  /** For each region, the variable that has its heap frame, or else its frame. */
  private final Map<Region, Expr> holders = new HashMap<>();

  /** The labels whose value is their function's result. */
  private final Set<Label> resultLabels = new HashSet<>();

  /** A function that is being visited. */
  private static final class Visited {
    final Lambda lambda;
    final StepSite.Function shown;
    final Var frame = new Var("frame");
    final Var caller = new Var("caller");

    /** The line of the latest step that the visit has passed, or 0. */
    int line;

    Visited(Lambda lambda, DebugInfo file) {
      this.lambda = lambda;
      this.shown =
          new StepSite.Function(
              lambda.name(), lambda.result() == Type.VOID ? null : lambda.tag(), file);
    }
  }

  /** Where the visit is. {@code guarded} says that it is in the body of a {@link Try}. */
  private record At(Visited function, Region region, boolean guarded) {
    Expr frame() {
      return new Get(function.frame);
    }

    Expr caller() {
      return new Get(function.caller);
    }
  }

  Instrumenter(ShadowStack stack, DebugInfo file, Program.TailCalls rule) {
    this.sites = stack.sites;
    this.stack = new Const(stack);
    this.file = file;
    this.rule = rule;
    this.symbols = file.symbols();
  }

  Expr program(Expr body) {
    return bodyOf((Lambda) Ir.lambda("the top level", List.of(), null, body), Ir.NIL, 0);
  }

  private Expr bodyOf(Lambda function, Expr outer, int depth) {
    Region region = new Region(depth, contains(function.body(), Lambda.class));
    At at = new At(new Visited(function, file), region, false);
    List<Expr> steps = new ArrayList<>(List.of(open(at, outer)));
    function
        .parameters()
        .forEach(parameter -> steps.add(declared(parameter, new Get(parameter), at)));
    Expr parameters = slotsOnStack(region);
    steps.add(
        depth == 0
            ? leaving(visit(function.body(), at, false), at)
            : visit(function.body(), at, true));
    steps.addAll(
        0,
        List.of(
            contains(function.body(), Call.class) ? POLL.call(Site.NOWHERE, stack) : Ir.SKIP,
            new Let(at.function().caller, TOP.call(Site.NOWHERE, stack)),
            new Let(
                at.function().frame,
                ENTER.call(
                    Site.NOWHERE, stack, at.caller(), outer, parameters, slotsOnStack(region)))));
    return new Block(steps);
  }

  private static Expr slotsOnStack(Region region) {
    return new Const(region.makesClosures ? 0L : region.size);
  }

  /**
   * Instruments an expression. {@code isResult} says that it is in tail position, and so must pop
   * its function's frame before it yields its value.
   */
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
      return tailCall(call, at);
    }
    return isResult ? leaving(plain(expr, at), at) : plain(expr, at);
  }

  /**
   * Pops the frame before the call, so that the shadow stack does not grow. If the user is stepping
   * out and so waits for the result, an ordinary call is made instead.
   */
  private Expr tailCall(Call call, At at) {
    List<Expr> steps = new ArrayList<>();
    Expr callee =
        rule.coversAll() ? Ir.kept(visit(call.callee(), at, false), steps) : call.callee();
    List<Expr> arguments =
        Ir.each(call.arguments(), argument -> Ir.kept(visit(argument, at, false), steps));
    Expr awaited =
        Ir.with(
            new Call(callee, arguments, call.result(), call.span()),
            result -> Ir.block(TAIL_CALL_RETURNED.call(Site.NOWHERE, stack, result), result));
    steps.add(
        new If(
            LEAVE_FOR_TAIL_CALL.call(Site.NOWHERE, stack, at.frame(), at.caller()),
            awaited,
            new Call(callee, arguments, call.result(), call.span())));
    return new Block(steps);
  }

  /**
   * A call's arguments may have steps on later lines. The frame is then moved back before the call,
   * so that a call stack shows the call's own line.
   */
  private Expr call(Call call, At at) {
    List<Expr> operands = Ir.each(Children.of(call), operand -> visit(operand, at, false));
    if (at.function().line <= call.span().line() || call.span().start() == call.span().end()) {
      return Children.replaced(call, operands);
    }
    List<Expr> steps = new ArrayList<>();
    List<Expr> held = Ir.kept(operands, steps);
    steps.add(
        MOVE.call(
            Site.NOWHERE,
            stack,
            at.frame(),
            new Const((long) newSite(StepSite.Role.CALL, call.span(), at).number)));
    steps.add(Children.replaced(call, held));
    return new Block(steps);
  }

  private Expr step(Step step, At at) {
    StepSite site =
        newSite(
            at.function().line == 0 ? StepSite.Role.FIRST_STEP : StepSite.Role.STEP,
            step.span(),
            at);
    at.function().line = site.line;
    return STEP.call(
        step.span(), stack, at.frame(), new Const(site), new Const((long) site.number));
  }

  private StepSite newSite(StepSite.Role role, Span span, At at) {
    if (sites.size() == ShadowStack.TICK) {
      throw new UsageError("the program has too many statements for the debugger", null);
    }
    sites.add(new StepSite(sites.size(), role, span, at.function().shown, at.region()));
    return sites.get(sites.size() - 1);
  }

  private Expr plain(Expr expr, At at) {
    if (expr instanceof Step step) {
      return step(step, at);
    }
    if (expr instanceof Get get) {
      return read(get.variable());
    }
    if (expr instanceof Call call) {
      return call(call, at);
    }
    if (expr instanceof Expr.Invoke mark && mark.operation() == SourceMarks.BRANCH) {
      return visit(mark.arguments().get(0), at, false);
    }
    if (expr instanceof Lambda lambda) {
      return Ir.map(
          lambda, body -> bodyOf(lambda, holderOf(at.region()), at.region().functionDepth + 1));
    }
    if (expr instanceof Loop loop) {
      At round =
          contains(loop, Lambda.class)
              ? new At(at.function(), new Region(at.region().functionDepth, true), at.guarded())
              : at;
      Expr opening = round.equals(at) ? Ir.SKIP : open(round, holderOf(at.region()));
      return new Loop(
          Ir.block(POLL.call(Site.NOWHERE, stack), opening, visit(loop.body(), round, false)));
    }
    if (expr instanceof Try attempt) {
      Expr body = visit(attempt.body(), new At(at.function(), at.region(), true), false);
      return new Try(
          body,
          attempt.error(),
          Ir.block(
              RESUME.call(Site.NOWHERE, stack, at.frame()), visit(attempt.handler(), at, false)));
    }
    Expr keeping =
        expr instanceof Let let
            ? declared(let.variable(), let.value(), at)
            : expr instanceof Assign assign ? kept(assign.variable()) : null;
    Expr inner = Ir.map(expr, child -> visit(child, at, false));
    return keeping == null ? inner : Ir.block(inner, keeping);
  }

  private boolean isTailCall(Call call, At at) {
    return !at.guarded()
        && (rule.coversAll()
            || (rule == Program.TailCalls.SELF
                && call.callee() instanceof Get get
                && Objects.equals(get.variable(), at.function().lambda.self())));
  }

  private Expr declared(Var variable, @Nullable Expr value, At at) {
    Symbol symbol = symbols.get(variable);
    if (symbol != null && variable.cell() == null) {
      // A function may call itself by its name without reading it.
      boolean isAssignable =
          file.hasAssignment()
              && (symbol.kind() == Symbol.Kind.VARIABLE || symbol.kind() == Symbol.Kind.PARAMETER)
              && !(value instanceof Lambda function && Objects.equals(variable, function.self()));
      file.addresses.put(variable, at.region().newSlot(isAssignable));
    }
    return value != null ? kept(variable) : Ir.SKIP;
  }

  private Expr kept(Var variable) {
    SlotAddress address = file.addresses.get(variable);
    return address == null ? Ir.SKIP : onSlot(KEEP, address, variable);
  }

  private Expr read(Var variable) {
    SlotAddress address = file.addresses.get(variable);
    if (address == null || !address.isAssignable()) {
      return new Get(variable);
    }
    // A boolean comes back boxed, and a typed variable unboxes it.
    Var typed = new Var("it", variable.type());
    return Ir.block(new Let(typed, onSlot(CURRENT, address, variable)), new Get(typed));
  }

  private Expr onSlot(Operation operation, SlotAddress address, Var variable) {
    Expr holder = holderOf(address.region());
    Expr offset = new Const((long) address.offset());
    return address.region().makesClosures
        ? operation.call(Site.NOWHERE, holder, new Const(0L), offset, new Get(variable))
        : operation.call(Site.NOWHERE, stack, holder, offset, new Get(variable));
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
    Expr ofTask =
        file.dialect.isConcurrent()
            ? NOTE_LAST_STEP.call(Site.NOWHERE, stack, at.frame())
            : Ir.SKIP;
    return Ir.with(
        value,
        result -> Ir.block(ofTask, LEAVE.call(Site.NOWHERE, stack, at.caller(), result), result));
  }

  private static boolean contains(Expr expr, Class<? extends Expr> kind) {
    return kind.isInstance(expr)
        || Children.of(expr).stream().anyMatch(part -> contains(part, kind));
  }
}
