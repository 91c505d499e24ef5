package lang.core.internal.debug;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lang.core.Presentation;
import lang.core.Task;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Session;
import lang.core.internal.runtime.Site;
import lang.core.runtime.Context;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * One stop of a debugged program, as the {@link Debugger} hands it to its client: the reason, the
 * call stack and the tasks. All that it hands out is valid only until the program goes on.
 */
public final class Pause {
  /** Why the program has stopped. */
  public enum Reason {
    ENTRY,
    STEP,
    BREAKPOINT,
    PAUSE,
    ERROR
  }

  public final Reason reason;
  final Debugger debugger;

  /** Where a replay finds this stop, or the beginning of the step that it is within. */
  final Moment moment;

  /** Where a step back leads if the user has not stepped here. */
  final Moment previous;

  /** Whether it is just before a step, and not within one. */
  final boolean isBeforeStep;

  @Nullable String warning;
  private final @Nullable Activation innermost;
  private @Nullable Diagnostic error;
  private List<Breakpoint> breakpoints = List.of();
  private @Nullable InspectedValue result;
  private @Nullable List<? extends Task> tasks;
  private @Nullable Integer focus;
  private int chosenFrame;

  Pause(Debugger debugger, Reason reason, Moment moment, Moment previous, boolean isBeforeStep) {
    this.debugger = debugger;
    this.reason = reason;
    this.moment = moment;
    this.previous = previous;
    this.isBeforeStep = isBeforeStep;
    this.innermost = debugger.stack().from(debugger.stack().top);
  }

  Pause withError(Diagnostic ending) {
    error = ending;
    return this;
  }

  Pause withHits(BreakpointChecker.Hits hits) {
    breakpoints = hits.breakpoints();
    error = hits.error();
    return this;
  }

  Pause withResult(StepSite.Function function, Object value) {
    Presentation presentation = function.file().dialect.presentation();
    Object tag = function.resultTag();
    if (tag != null && value != Nil.NONE) {
      result =
          new InspectedValue(
              "(" + function.name() + " returned)",
              null,
              presentation.describedResult(tag, value),
              presentation);
    }
    return this;
  }

  /** The error that has ended the program, or that a breakpoint's condition has. */
  public Optional<Diagnostic> error() {
    return Optional.ofNullable(error);
  }

  /** Those that were hit. */
  public List<Breakpoint> breakpoints() {
    return breakpoints;
  }

  /** What the call has returned, if the user has just stepped out of one. */
  public Optional<InspectedValue> result() {
    return Optional.ofNullable(result);
  }

  /** What the user must know of a way back that may not have led where it should. */
  public Optional<String> warning() {
    return Optional.ofNullable(warning);
  }

  /** The running calls, innermost first, made as they are asked for: there may be millions. */
  public Stream<PausedFrame> frames() {
    int task = runningTask();
    return activations().map(call -> new PausedFrame(this, call, task, call.equals(innermost)));
  }

  Stream<Activation> activations() {
    return Stream.iterate(innermost, Objects::nonNull, call -> requireNonNull(call).caller())
        .map(Objects::requireNonNull);
  }

  /**
   * The calls of the task at this index. One that is not running has a single frame, of what it
   * holds.
   */
  public Stream<PausedFrame> framesOf(int task) {
    if (task == runningTask()) {
      return frames();
    }
    if (task < 0) {
      return Stream.of();
    }
    Task idle = tasks().get(task);
    DebugInfo noFile =
        new DebugInfo(
            Analysis.of(debugger.session().dialect(), Source.of("", ""), context().host()));
    StepSite site =
        new StepSite(
            0,
            StepSite.Role.STEP,
            idle.waitingAt().orElse(Site.NOWHERE),
            new StepSite.Function(idle.name(), null, noFile),
            new DebugInfo.Region(0, false));
    return Stream.of(new PausedFrame(this, new Activation(debugger.stack(), 0, site), task, false));
  }

  public List<? extends Task> tasks() {
    Session session = debugger.session();
    tasks = tasks != null ? tasks : session.dialect().tasks(session.context());
    return tasks;
  }

  /** What a task holds. Of two values with one name, the later hides the earlier. */
  public List<InspectedValue> valuesOf(Task task) {
    Presentation presentation = debugger.session().dialect().presentation();
    Map<String, InspectedValue> values = new LinkedHashMap<>();
    task.values()
        .forEach(
            held ->
                values.put(
                    held.getKey(),
                    new InspectedValue(held.getKey(), null, held.getValue(), presentation)));
    return List.copyOf(values.values());
  }

  /**
   * The index of the task whose calls {@link #frames} has, or -1. A dialect may tell only through
   * its tasks.
   */
  int runningTask() {
    return IntStream.range(0, tasks().size())
        .filter(i -> tasks().get(i).isRunning())
        .findFirst()
        .orElse(-1);
  }

  /**
   * The task in which the next step is to end, or -1. It is the running one, or else one that
   * waits.
   */
  public int focus() {
    if (focus == null) {
      focus =
          innermost != null
              ? runningTask()
              : IntStream.range(0, tasks().size())
                  .filter(i -> tasks().get(i).waitingAt().isPresent())
                  .findFirst()
                  .orElse(-1);
    }
    return focus;
  }

  public void focusOn(int task) {
    focus = task;
  }

  /** The index among the frames of the one that a step out is to leave. */
  public int chosenFrame() {
    return chosenFrame;
  }

  public void chooseFrame(int index) {
    chosenFrame = index;
  }

  /** Throws a {@link UsageError} with the reason if the program cannot go on in this way. */
  public void require(Debugger.Resume resume) {
    if (resume == Debugger.Resume.STEP_BACK || resume == Debugger.Resume.CONTINUE_BACK) {
      debugger.requireReplayable();
    } else if (resume == Debugger.Resume.RESTART) {
      debugger.requireUnchanged();
    }
  }

  /** The program's context, through which a prompt writes too. */
  public Context context() {
    return debugger.session().context();
  }
}
