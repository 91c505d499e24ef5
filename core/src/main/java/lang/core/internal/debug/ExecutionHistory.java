package lang.core.internal.debug;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import lang.core.internal.engine.Analysis;
import lang.core.internal.runtime.Recording;
import lang.core.runtime.Context;
import lang.core.runtime.Input;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link Debugger} keeps of the past, so that it can go back: the {@link Recording} of the
 * run, and the moments at which the user has stepped.
 */
final class ExecutionHistory {
  final Recording recording;
  private final Context.Checkpoint start;
  private final Input input;

  /**
   * Where each of the user's latest step commands began, the newest first. A {@code continue}
   * clears it.
   */
  private final Deque<Moment> stepOrigins = new ArrayDeque<>();

  /** By task, the stamp of its last step in a call that has ended. */
  private long[] lastSteps = {};

  /**
   * The first pause at which the user evaluated an expression. A replay does not repeat its side
   * effects, and so may diverge from there on.
   */
  private @Nullable Moment firstEvaluation;

  /** The time of the first pause at which the user assigned something, if there was one. */
  private long firstAssignment = Long.MAX_VALUE;

  private boolean hasRunOutOfTime;

  /** Begins to record a run that has not begun. */
  ExecutionHistory(Context context, Recording recording) {
    this.recording = recording;
    context.recordIn(recording);
    this.start = context.checkpoint();
    this.input = context.input();
  }

  /** Prepares the context of a replay. */
  void rewind(Context context) {
    context.rewind(start);
    recording.rewind();
    lastSteps = new long[0];
  }

  /** Ends a replay at this time, and yields what the user must know of it. */
  Optional<String> arrived(long time, boolean hasDiverged) {
    boolean mayDiffer = firstAssignment < time;
    recording.arrive();
    firstEvaluation = null;
    firstAssignment = Long.MAX_VALUE;
    if (hasDiverged) {
      stepOrigins.clear();
      return Optional.of(
          "without your changes the program takes another course, so this is not the place that you asked for");
    }
    return mayDiffer
        ? Optional.of(
            "your assignments are dropped, so the program may have come here by another course")
        : Optional.empty();
  }

  void runsOutOfTime() {
    hasRunOutOfTime = true;
  }

  /**
   * Notes a stop. {@code origin} is where the step command that it ends began, or null if it ends
   * none.
   */
  void stopped(@Nullable Moment origin) {
    if (origin == null) {
      stepOrigins.clear();
    } else {
      stepOrigins.push(origin);
    }
  }

  void evaluatesAt(Moment moment, boolean assigns) {
    if (assigns) {
      firstAssignment = Math.min(firstAssignment, moment.time());
    }
    firstEvaluation = requireNonNullElse(firstEvaluation, moment);
  }

  void noteLastStep(int task, long stamp) {
    if (task >= lastSteps.length) {
      lastSteps = Arrays.copyOf(lastSteps, 2 * task + 1);
    }
    if (stamp >= ShadowStack.TICK) {
      lastSteps[task] = stamp;
    }
  }

  /** The task's last step, or if it has taken none, the step at this time. */
  Moment lastStepOf(int task, ShadowStack stack, long otherwise) {
    return task >= 0 && task < lastSteps.length && lastSteps[task] > 0
        ? Moment.of(lastSteps[task], stack)
        : Moment.at(otherwise);
  }

  /**
   * The step from which a step over would come to the one that the call has just reached. {@code
   * previous} is the stamp that the call had before.
   */
  Moment before(Activation call, long previous, int task) {
    ShadowStack stack = call.stack();
    long justBefore = stack.time - ShadowStack.TICK;
    if (stack.siteOf(previous) != null) {
      return Moment.of(previous, stack);
    }
    if (stack.tailCallTime == justBefore && stack.siteOf(stack.tailCaller) != null) {
      return Moment.of(stack.tailCaller, stack);
    }
    Activation caller = call.caller();
    return caller != null ? Moment.of(caller.stamp(), stack) : lastStepOf(task, stack, justBefore);
  }

  /** Undoes the user's last step command; or, if none has led here, goes to the step before. */
  Replay stepBack(Pause from) {
    return Replay.Seek.to(stepOrigins.isEmpty() ? from.previous : stepOrigins.pop());
  }

  Replay continueBack(Pause from, boolean hasBreakpoints) {
    stepOrigins.clear();
    long now = from.debugger.stack().time;
    if (!hasBreakpoints) {
      return Replay.Seek.START;
    }
    return from.isBeforeStep
        ? new Replay.Search(from.moment, now - ShadowStack.TICK)
        : new Replay.Search(Moment.at(now), now);
  }

  /**
   * In place of a replay that has diverged, one to where the user may first have changed the run.
   */
  Optional<Replay> fallbackFor(Replay failed) {
    return Optional.ofNullable(firstEvaluation)
        .filter(changed -> changed.time() < failed.target().time())
        .map(Replay.Seek::afterDiverging);
  }

  /** Throws the reason why a run of these files cannot be repeated, if there is one. */
  void requireReplayable(List<Analysis> files, Source program) {
    for (Analysis file : files) {
      if (!file.dialect().isReplayable()) {
        throw refusal(
            file.dialect().name() + " does not declare that its programs can safely run twice");
      }
      if (file.source() != program && hasChanged(file.source())) {
        throw refusal(file.source().name() + " has changed since it was loaded");
      }
    }
    if (hasRunOutOfTime) {
      throw refusal("the program has taken more than a trillion steps");
    }
    if (recording.hasOverflowed() || !input.hasKept(start)) {
      throw refusal(
          String.format(
              Locale.ROOT,
              "the program has gone past the %,d %s that are recorded",
              recording.capacity,
              recording.hasOverflowed()
                  ? "readings of the clock, or looks for input,"
                  : "characters of input"));
    }
  }

  static boolean hasChanged(Source source) {
    Path path = source.path();
    try {
      return path != null && !Source.read(source.name(), path).text().equals(source.text());
    } catch (IOException gone) {
      return true;
    }
  }

  private static UsageError refusal(String reason) {
    return new UsageError("cannot go back: " + reason, "the program can still go forward");
  }
}
