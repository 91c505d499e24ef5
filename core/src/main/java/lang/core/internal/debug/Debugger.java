package lang.core.internal.debug;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Observer;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.Session;
import lang.core.internal.engine.Status;
import lang.core.internal.engine.Steps;
import lang.core.internal.runtime.CancellationToken;
import lang.core.internal.runtime.DeepStacks;
import lang.core.ir.Expr;
import lang.core.ir.Program;
import lang.core.runtime.Stop;
import org.jspecify.annotations.Nullable;

/**
 * The one debugger behind {@code lang dap} and {@code lang debug}. Instrumented code calls the
 * static methods. One thread runs the program at a time, and it waits in the {@link Client} while
 * the program is paused.
 */
public final class Debugger implements Observer {
  /** How a paused program goes on. */
  public enum Resume {
    CONTINUE,
    STEP_IN,
    STEP_OVER,
    STEP_OUT,
    TERMINATE
  }

  /** Whoever drives the debugger. */
  public interface Client {
    /** Called on the program's thread, which goes on when this returns. */
    Resume stopped(Pause pause);
  }

  public final Breakpoints breakpoints = new Breakpoints();
  final ShadowStack stack = new ShadowStack();
  private final Client client;
  private @Nullable Session session;
  private @Nullable Evaluator evaluator;

  /**
   * Whether each step must look further: set while stepping, and by a request from another thread.
   */
  private volatile boolean alert;

  private volatile Pause.@Nullable Reason requested;

  /** Stepping stops in the calls that this frame makes, and in shallower ones; -1 for none. */
  private int deepestCaller = -1;

  public Debugger(Client client) {
    this.client = client;
  }

  /** Stops the program, which has not begun, before its first step. */
  public void stopOnEntry() {
    requested = Pause.Reason.ENTRY;
    alert = true;
  }

  public static void step(Debugger debugger, ShadowStack stack, int frame, StepSite site) {
    if (debugger.alert || site.isArmed) {
      debugger.consider(frame, site);
    }
    stack.reach(frame, site);
  }

  /** Stops the program at its next step. */
  public void pause() {
    requested = Pause.Reason.PAUSE;
    alert = true;
  }

  @Override
  public CompileOptions prepare(CompileOptions options) {
    return options.with(CompileOptions.Feature.STEPS);
  }

  @Override
  public void begins(Session begun) {
    session = begun;
    evaluator = new Evaluator(begun);
    begun.token().onCancel(() -> alert = true);
  }

  @Override
  public Program instrument(Program program, Analysis file) {
    int earlier = stack.sites.size();
    Instrumenter pass = new Instrumenter(this, new DebugInfo(file), program.tailCalls());
    Expr body = pass.program(Steps.of(program, file.unit()));
    Optional.ofNullable(file.source().path())
        .ifPresent(
            path -> breakpoints.register(path, stack.sites.subList(earlier, stack.sites.size())));
    return new Program(body, program.tailCalls(), program.callable());
  }

  /** The activations outlast an error, so the program can be looked at where it failed. */
  @Override
  public void ended(Outcome outcome) {
    if (outcome.status() == Status.PROGRAM_ERROR
        && !outcome.errors().isEmpty()
        && stack.top > 0
        && !isCancelled()) {

      DeepStacks.onDeepStack(
          () ->
              client.stopped(
                  new Pause(this, Pause.Reason.ERROR, outcome.errors().get(0), List.of())));
    }
  }

  Session session() {
    return requireNonNull(session);
  }

  /**
   * Runs an expression in an activation. The functions that it calls do not stop, and leave no
   * trace.
   */
  Object evaluate(String text, Activation scope, boolean onOwnThread) {
    int paused = stack.top;
    Pause.Reason waiting = requested;
    alert = true;
    try {
      return requireNonNull(evaluator).evaluate(text, scope, onOwnThread);
    } finally {
      ShadowStack.resume(stack, paused);
      if (onOwnThread) {
        // The program is paused already. Interrupting the user's expression is no request to pause
        // again.
        requested = waiting;
      }
    }
  }

  private boolean isCancelled() {
    return session().token().reason() != null;
  }

  private void consider(int frame, StepSite site) {
    CancellationToken.poll(session().token());
    if (requireNonNull(evaluator).isRunning()) {
      requireNonNull(evaluator).poll();
      return;
    }
    StepSite previous = stack.siteOf(frame);
    stack.reach(frame, site);
    // A line is one place to a breakpoint, however many steps it has.
    boolean arrives =
        previous == null
            || previous.line != site.line
            || previous.span.start() >= site.span.start();
    Pause pause = site.isArmed && arrives ? hit(new Activation(stack, frame, site)) : null;
    Pause.Reason reason =
        requested != null
            ? requested
            : stack.callerOf(frame) <= deepestCaller ? Pause.Reason.STEP : null;
    if (pause != null || reason != null) {
      requested = null;
      proceed(
          client.stopped(
              pause != null ? pause : new Pause(this, requireNonNull(reason), null, List.of())),
          frame);
    }
    alert = deepestCaller >= 0;
    alert |= requested != null || isCancelled();
  }

  private @Nullable Pause hit(Activation running) {
    StepSite site = running.site();
    for (Breakpoint breakpoint : site.breakpoints) {
      try {
        if (breakpoint.condition().isBlank()
            || isTrue(
                site.file
                    .dialect
                    .presentation()
                    .toJava(evaluate(breakpoint.condition(), running, false)))) {
          return new Pause(this, Pause.Reason.BREAKPOINT, null, List.of(breakpoint));
        }
      } catch (Evaluator.Failure failure) {
        return new Pause(
            this,
            Pause.Reason.BREAKPOINT,
            failure.error.note("this is in the breakpoint's condition"),
            List.of(breakpoint));
      }
    }
    return null;
  }

  private void proceed(Resume resume, int frame) {
    // A tail call leaves a frame of another size in the place of this one, but the same caller.
    int caller = stack.callerOf(frame);
    deepestCaller =
        switch (resume) {
          case STEP_IN -> Integer.MAX_VALUE;
          case STEP_OVER -> caller;
          case STEP_OUT -> caller - 1;
          case CONTINUE, TERMINATE -> -1;
        };
    if (resume == Resume.TERMINATE) {

      throw Stop.exit(Status.SUCCESS);
    }
  }

  private static boolean isTrue(@Nullable Object java) {
    return java instanceof Boolean truth
        ? truth
        : java instanceof Number number
            ? number.doubleValue() != 0
            : java != null && !java.equals("") && !java.equals(List.of()) && !java.equals(Map.of());
  }
}
