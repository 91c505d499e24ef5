package lang.core.internal.debug;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Observer;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.Session;
import lang.core.internal.engine.Status;
import lang.core.internal.engine.Steps;
import lang.core.internal.runtime.CancellationToken;
import lang.core.internal.runtime.DeepStacks;
import lang.core.internal.runtime.HostBuilder;
import lang.core.internal.runtime.InputFeed;
import lang.core.internal.runtime.Recording;
import lang.core.ir.Expr;
import lang.core.ir.Program;
import lang.core.runtime.Context;
import lang.core.runtime.Host;
import lang.core.runtime.Stop;
import lang.core.runtime.UsageError;
import org.jspecify.annotations.Nullable;

/**
 * The one debugger behind {@code lang dap} and {@code lang debug}. The {@link ShadowStack} calls it
 * at the steps that it has asked for, and it decides whether the program stops. One thread runs the
 * program at a time, and it waits in the {@link Client} while the program is paused.
 *
 * <p>To go back, it ends the run and has the launch begin another, which is a {@link Replay}.
 */
public final class Debugger implements Observer {
  /** How a paused program goes on. Before going back or restarting, call {@link Pause#require}. */
  public enum Resume {
    CONTINUE,
    STEP_IN,
    STEP_OVER,
    STEP_OUT,
    STEP_BACK,
    CONTINUE_BACK,
    /** Begins a new run, which shares only the breakpoints and the unread input with this one. */
    RESTART,
    TERMINATE
  }

  /** Whoever drives the debugger. It is called on the program's thread. */
  public interface Client {
    /** The program goes on when this returns. */
    Resume stopped(Pause pause);

    /** Shows the message of a log point. */
    default void logged(String message, Context context) {}

    /** Another file has been compiled, in which a breakpoint may have found its place. */
    default void loaded() {}
  }

  private final Client client;
  private final int capacity;
  private volatile ShadowStack stack = new ShadowStack(this);
  public final Breakpoints breakpoints = new Breakpoints(() -> stack.time);
  private final List<Analysis> files = new ArrayList<>();
  private @Nullable InputFeed input;
  private @Nullable Session session;
  private @Nullable Evaluator evaluator;
  private @Nullable ExecutionHistory history;
  private IntSupplier runningTask = () -> -1;
  private volatile Pause.@Nullable Reason requested;
  private @Nullable Stepping stepping;

  /** The replay that is under way, or that is to follow this run. */
  private @Nullable ReplayController replay;

  /** Whether this run is being ended so that another can begin. */
  private boolean isToRunAgain;

  public Debugger(Client client) {
    this(client, Recording.USUAL_CAPACITY);
  }

  /** {@code capacity} is that of the {@link Recording}. */
  public Debugger(Client client, int capacity) {
    this.client = client;
    this.capacity = capacity;
  }

  /** Stops the program, which has not begun, before its first step. */
  public void stopOnEntry() {
    requested = Pause.Reason.ENTRY;
  }

  /** Stops the program at its next step, or in the sleep or read that it is in. */
  public void pause() {
    requested = Pause.Reason.PAUSE;
    interrupt();
  }

  @Override
  public CompileOptions prepare(CompileOptions options) {
    return options.with(CompileOptions.Feature.STEPS);
  }

  @Override
  public Host prepare(Host host) {
    Host.Streams streams = host.streams();
    input = InputFeed.of(streams.in());
    input.whileWaiting(this::whileWaiting);
    return new HostBuilder(host)
        .with(new Host.Streams(input, streams.out(), streams.err()))
        .with(Host.Trait.RECORDED)
        .build();
  }

  @Override
  public Program instrument(Program program, Analysis file) {
    files.add(file);
    int earlier = stack.sites.size();
    Expr body =
        new Instrumenter(stack, new DebugInfo(file), program.tailCalls())
            .program(Steps.of(program, file.unit()));
    Path path = file.source().path();
    if (path != null) {
      breakpoints.register(path, stack.sites.subList(earlier, stack.sites.size()));
      client.loaded();
    }
    return new Program(body, program.tailCalls(), program.callable());
  }

  @Override
  public void begins(Session begun) {
    session = begun;
    evaluator = new Evaluator(begun);
    begun.token().onCancel(this::interrupt);
    if (replay != null) {
      history().rewind(begun.context());
    } else {
      history = new ExecutionHistory(begun.context(), new Recording(capacity, this::whileWaiting));
    }
    runningTask = begun.dialect().runningTask(begun.context());
  }

  /** The activations outlast an error, so the program can be looked at where it failed. */
  @Override
  public void ended(Outcome outcome) {
    if (isToRunAgain || isCancelled()) {
      return;
    }
    boolean hasFailed =
        outcome.status() == Status.PROGRAM_ERROR && !outcome.errors().isEmpty() && stack.top > 0;
    Optional<Replay> next = replay == null ? Optional.empty() : replay.onEnd(hasFailed);
    if (next.isPresent()) {
      planRun(next.get());
    } else if (hasFailed) {
      DeepStacks.onDeepStack(
          () -> stop(withinStep(Pause.Reason.ERROR).withError(outcome.errors().get(0)), true));
    }
  }

  @Override
  public boolean runsAgain() {
    if (!isToRunAgain || isCancelled()) {
      return false;
    }
    isToRunAgain = false;
    stack = new ShadowStack(this);
    files.clear();
    breakpoints.restart();
    return true;
  }

  /**
   * Called at a step that has a breakpoint, and at every step from the stack's trap time on. {@code
   * previous} is the stamp that the call had before.
   */
  void onStep(Activation call, long previous) {
    pollCancellation();
    if (isEvaluating()) {
      return;
    }
    if (stack.time >= ShadowStack.LAST_TIME) {
      history().runsOutOfTime();
      stack.time = ShadowStack.TICK;
      breakpoints.countFromStart();
    }
    BreakpointChecker.Hits hits =
        call.site().isArmed ? hitsAt(call, previous) : BreakpointChecker.Hits.NONE;
    Replay.Seek arrival = null;
    if (replay != null) {
      replay.onStep(call, hits).ifPresent(this::replaceRun);
      arrival = requireNonNull(replay).arrivingAt(stack.time);
      hits = arrival != null ? arrival.hits() : BreakpointChecker.Hits.NONE;
    }
    boolean endsStepping =
        stepping != null && stepping.endsAt(call) && stepping.concerns(runningTask());
    Pause.Reason reason = reasonToStop(arrival, hits, endsStepping);
    if (reason != null) {
      Moment before = history().before(call, previous, runningTask());
      Pause pause = new Pause(this, reason, Moment.of(call.stamp(), stack), before, true);
      stopOrEnd(pause.withHits(hits), endsStepping);
    }
    setTrap();
  }

  /** Called when a call that the watched frame made has returned. */
  void onReturn(Object result, boolean ofTailCall) {
    Stepping step = stepping;
    if (step != null
        && !isEvaluating()
        && step.concerns(runningTask())
        && step.onReturn(ofTailCall)) {
      Moment statement = Moment.of(requireNonNull(stack.from(stack.top)).stamp(), stack);
      Pause pause =
          new Pause(
              this, Pause.Reason.STEP, step.origin.afterStepsOut(step.calls), statement, false);
      stopOrEnd(pause.withResult(requireNonNull(step.awaited), result), true);
    }
  }

  /**
   * Called when such a call makes a tail call instead. Tells whether the user waits for its result.
   */
  boolean onTailCall() {
    return stepping != null
        && !isEvaluating()
        && stepping.concerns(runningTask())
        && stepping.onTailCall();
  }

  void noteLastStep(long stamp) {
    int task = runningTask();
    if (task >= 0) {
      history().noteLastStep(task, stamp);
    }
  }

  /**
   * Runs an expression in a call. The functions that it calls do not stop, and are not recorded.
   */
  Object evaluate(String text, Activation scope, boolean onOwnThread) {
    Pause.Reason waiting = requested;
    try {
      return unrecorded(
          () ->
              stack.withSavedState(
                  () -> requireNonNull(evaluator).evaluate(text, scope, onOwnThread)));
    } finally {
      if (onOwnThread) {
        // The program is paused already. To interrupt the user's expression is no request to pause
        // again.
        requested = waiting;
      }
    }
  }

  void requireReplayable() {
    history().requireReplayable(files, session().context().program());
  }

  void requireUnchanged() {
    for (Analysis file : files) {
      if (ExecutionHistory.hasChanged(file.source())) {
        throw new UsageError(
            file.source().name() + " has changed since it was loaded",
            "quit, and debug the program again");
      }
    }
  }

  Session session() {
    return requireNonNull(session);
  }

  ExecutionHistory history() {
    return requireNonNull(history);
  }

  ShadowStack stack() {
    return stack;
  }

  int runningTask() {
    return runningTask.getAsInt();
  }

  /** Ends the run, or the expression that is running, if that has been cancelled. */
  private void pollCancellation() {
    CancellationToken.poll(session().token());
    if (isEvaluating()) {
      requireNonNull(evaluator).poll();
    }
  }

  private boolean isEvaluating() {
    return requireNonNull(evaluator).isRunning();
  }

  private Pause.@Nullable Reason reasonToStop(
      Replay.@Nullable Seek arrival, BreakpointChecker.Hits hits, boolean endsStepping) {
    if (arrival != null) {
      return arrival.reason();
    }
    if (!hits.breakpoints().isEmpty()) {
      return Pause.Reason.BREAKPOINT;
    }
    return requested == null && endsStepping ? Pause.Reason.STEP : requested;
  }

  private BreakpointChecker.Hits hitsAt(Activation call, long previous) {
    return new BreakpointChecker(call, text -> evaluate(text, call, false))
        .check(
            stack.siteOf(previous),
            replay != null && replay.isSearching(),
            replay != null ? null : this::log);
  }

  private void log(String message) {
    unrecorded(
        () -> {
          client.logged(message, session().context());
          return message;
        });
  }

  private void whileWaiting() {
    pollCancellation();
    if (!isEvaluating() && requested != null) {
      stopOrEnd(withinStep(Pause.Reason.PAUSE), false);
    }
  }

  /** A stop after its step has begun. Going back from it leads to the beginning of that step. */
  private Pause withinStep(Pause.Reason reason) {
    Activation call = stack.from(stack.top);
    Moment step = call != null ? Moment.of(call.stamp(), stack) : Moment.at(stack.time);
    return new Pause(this, reason, step, step, false);
  }

  private void stopOrEnd(Pause pause, boolean endsStepping) {
    if (!stop(pause, endsStepping)) {
      throw Stop.exit(Status.SUCCESS);
    }
    setTrap();
  }

  /** Hands the pause to the client, and tells whether this run is to go on. */
  private boolean stop(Pause pause, boolean endsStepping) {
    ReplayController underWay = replay;
    Stepping ended = stepping;
    stepping = null;
    stack.watched = ShadowStack.NO_FRAME;
    if (underWay != null && pause.reason != Pause.Reason.PAUSE && underWay.takeStepOut()) {
      return applyResume(Resume.STEP_OUT, pause);
    }
    if (underWay != null) {
      arrive(underWay, pause);
    }
    if (underWay == null || pause.reason == Pause.Reason.PAUSE) {
      history().stopped(ended != null && endsStepping ? ended.origin : null);
    }
    requested = null;
    Resume resume = unrecorded(() -> client.stopped(pause));
    Optional.ofNullable(input).ifPresent(InputFeed::forgetDemand);
    return applyResume(resume, pause);
  }

  private void arrive(ReplayController ended, Pause pause) {
    replay = null;
    pause.warning = history().arrived(stack.time, ended.hasDiverged()).orElse(null);
    breakpoints
        .all()
        .forEach(breakpoint -> breakpoint.setAt = Math.min(breakpoint.setAt, stack.time));
  }

  private boolean applyResume(Resume resume, Pause pause) {
    switch (resume) {
      case STEP_IN, STEP_OVER, STEP_OUT -> stepping = new Stepping(resume, stack, pause);
      case STEP_BACK -> planRun(history().stepBack(pause));
      case CONTINUE_BACK -> planRun(history().continueBack(pause, !breakpoints.all().isEmpty()));
      case RESTART -> {
        planRun(null);
        breakpoints.countFromStart();
        Optional.ofNullable(input).ifPresent(InputFeed::reopen);
      }
      case CONTINUE, TERMINATE -> {}
    }
    return !isToRunAgain && resume != Resume.TERMINATE;
  }

  private void replaceRun(Replay next) {
    planRun(next);
    throw Stop.exit(Status.SUCCESS);
  }

  /** Has another run follow this one: a replay, or with null a new run. */
  private void planRun(@Nullable Replay next) {
    replay = next == null ? null : new ReplayController(next, history());
    stepping = null;
    isToRunAgain = true;
    // What this run does as it ends, and the next one before it begins, is no part of either.
    history().recording.suspend();
  }

  private void setTrap() {
    stack.isInterrupted = false;
    boolean isUrgent = stepping != null || requested != null || isCancelled();
    stack.trapTime = isUrgent ? 0 : replay != null ? replay.targetTime() : ShadowStack.LAST_TIME;
  }

  private void interrupt() {
    stack.isInterrupted = true;
    stack.trapTime = 0;
  }

  private <T> T unrecorded(Supplier<T> work) {
    Recording recording = history().recording;
    recording.suspend();
    try {
      return work.get();
    } finally {
      recording.resume();
    }
  }

  private boolean isCancelled() {
    return session().token().reason() != null;
  }
}
