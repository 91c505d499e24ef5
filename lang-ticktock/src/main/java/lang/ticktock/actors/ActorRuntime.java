package lang.ticktock.actors;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import lang.core.Task;
import lang.core.diagnostic.Diagnostic;
import lang.core.runtime.Context;
import lang.core.runtime.Host;
import lang.core.runtime.Service;
import lang.core.runtime.Threads;
import lang.core.runtime.UsageError;
import lang.ticktock.actors.deterministic.RecordedScheduler;
import lang.ticktock.actors.deterministic.Schedule;
import lang.ticktock.actors.deterministic.SeededScheduler;
import lang.ticktock.actors.deterministic.Stepper;
import lang.ticktock.actors.model.Actor;
import lang.ticktock.actors.model.ActorClass;
import lang.ticktock.actors.model.ActorSystem;
import lang.ticktock.actors.model.ActorThresholds;
import lang.ticktock.actors.model.Envelope;
import lang.ticktock.actors.model.Scheduler;
import lang.ticktock.actors.model.State;
import lang.ticktock.actors.model.Topic;
import lang.ticktock.actors.model.Trace;
import lang.ticktock.actors.parallel.ParallelScheduler;
import org.jspecify.annotations.Nullable;

/**
 * The entry points that compiled Tick-tock code calls to declare, start and run actors. A run or
 * REPL session has one instance, which chooses the {@link Scheduler} by the run's flags and joins
 * it to the {@link ActorSystem}.
 */
public final class ActorRuntime implements Service {
  /** How long the prompt waits for a system that stays busy. */
  private static final long PROMPT_PATIENCE_MILLIS = 1000;

  private final Context context;
  private final ActorSystem system;
  private Scheduler scheduler;

  /** The sender of the messages that no actor sends: the first ones, and those of a prompt. */
  private final Actor topLevelSender;

  private final boolean atPrompt;
  private final Map<String, Actor> declared = new HashMap<>();

  /** Every actor, for {@code :actors}; kept only at a prompt or under observation. */
  private final Queue<Actor> allActors = new ConcurrentLinkedQueue<>();

  /** The index of each among them; kept only for a debugger. */
  private final Map<Actor, Integer> indexes = new HashMap<>();

  public ActorRuntime(Context context) {
    this.context = context;
    Host host = context.host();
    String seed = host.flags().get(RunFlags.SEED);
    String traceFile = host.flags().get(RunFlags.TRACE);
    Trace trace = traceFile == null ? null : new Trace(traceFile, host);
    String order = host.flags().get(RunFlags.SCHEDULE);
    if (order != null && seed != null) {
      throw new UsageError(
          RunFlags.SCHEDULE + " and " + RunFlags.SEED + " both choose the order",
          "leave one of them out");
    }
    system = new ActorSystem(context, trace, seed == null && trace == null, this::cancel);
    if (order != null) {
      Schedule schedule = Schedule.parse(order);
      scheduler =
          new Stepper(
              system, context, true, stepper -> schedule.replay(stepper, system.isObserved));
    } else if (seed != null) {
      scheduler = new SeededScheduler(system, context, Long.parseLong(seed));
    } else {
      scheduler =
          host.has(Host.Trait.RECORDED)
              ? new RecordedScheduler(system, context)
              : new ParallelScheduler(system, context);
    }
    topLevelSender = new Actor(ActorClass.named("start", List.of()), Actor.NO_ARGUMENTS, scheduler);
    atPrompt = host.has(Host.Trait.PROMPT);
  }

  /**
   * Hands the scheduling of the program, which must not have begun, to the driver. If {@code
   * skipsIgnoredMessages} is false, even a message that can do nothing is a step; the tests use
   * that as their oracle.
   */
  public void stepBy(boolean skipsIgnoredMessages, Consumer<Stepper> driver) {
    scheduler = new Stepper(system, context, skipsIgnoredMessages, driver);
  }

  /**
   * Begins a program or an entry, and yields the actor that stands as the sender of its top-level
   * messages.
   */
  public static Actor beginEntry(ActorRuntime runtime, ActorThresholds thresholds) {
    runtime.system.setThresholds(thresholds);
    if (runtime.scheduler.isWorkerThread()) {
      // An actor has called its host, which runs this entry inside the one that is under way.
      return runtime.topLevelSender;
    }
    if (runtime.system.isHalting()) {
      runtime.scheduler.awaitQuiet(Long.MAX_VALUE);
      runtime.system.endHalt();
    }
    runtime.system.setEntryRunning(true);
    return runtime.topLevelSender;
  }

  public static Topic topic(ActorRuntime runtime, String name) {
    return runtime.system.topic(name);
  }

  public static void start(ActorRuntime runtime, ActorClass type, Object[] arguments) {
    runtime.create(type, arguments);
  }

  public static void set(ActorRuntime runtime, Actor actor, State state, Object[] arguments) {
    actor.set(runtime.system, state, arguments);
  }

  /**
   * Makes a declared actor and gives it, alone, the first message. It replaces an earlier one of
   * its name.
   */
  public static void declare(ActorRuntime runtime, ActorClass type) {
    Actor actor = runtime.create(type, Actor.NO_ARGUMENTS);
    Actor replaced = runtime.declared.put(type.name(), actor);
    if (replaced != null) {
      runtime.system.retire(replaced);
      runtime.allActors.remove(replaced);
    }
    Topic first = topic(runtime, RunFlags.firstMessage(runtime.context.host()));
    runtime.scheduler.sendFirst(
        actor, new Envelope(first, runtime.topLevelSender, Actor.NO_ARGUMENTS));
  }

  /**
   * Lets the actors run until no message is left, and raises what stopped them, if anything did.
   */
  public static void runUntilQuiet(ActorRuntime runtime) {
    Scheduler scheduler = runtime.scheduler;
    ActorSystem system = runtime.system;
    if (scheduler.isWorkerThread()) {
      // The actors cannot be quiet before the handler that runs this entry ends.
      scheduler.release();
      return;
    }
    try {
      if (!scheduler.awaitQuiet(runtime.atPrompt ? PROMPT_PATIENCE_MILLIS : Long.MAX_VALUE)
          && system.isHalting()) {
        scheduler.awaitQuiet(Long.MAX_VALUE);
      }
    } finally {
      system.setEntryRunning(false);
    }
    Throwable thrown = system.takeFailure();
    if (thrown != null) {
      throw Threads.unchecked(thrown);
    }
    Context.poll(runtime.context);
  }

  public double now() {
    return scheduler.now();
  }

  public List<? extends Task> tasks() {
    return allActors.stream()
        .map(
            actor -> new ActorTask(actor, indexOf(actor) + 1, scheduler, actor == system.running()))
        .toList();
  }

  /** The index among the tasks of the actor whose handler is running or has failed, or -1. */
  public int runningTask() {
    return indexOf(system.running());
  }

  private int indexOf(@Nullable Actor actor) {
    return indexes.getOrDefault(actor, -1);
  }

  /** A table of the actors. */
  public String table() {
    StringBuilder table = new StringBuilder(allActors.isEmpty() ? "no actors\n" : "");
    for (Actor actor : allActors) {
      table.append(
          String.format(
              "%-16s %-24s %d waiting\n",
              actor.type.name(), actor.state().name, actor.waitingMessages()));
    }
    return table.toString();
  }

  @Override
  public void cancel() {
    system.beginHalt();
    scheduler.halt();
  }

  @Override
  public void close(@Nullable Diagnostic error) {
    cancel();
    if (system.trace != null) {
      system.trace.finish(error);
    }
  }

  private Actor create(ActorClass type, Object[] arguments) {
    Actor actor = new Actor(type, arguments, scheduler);
    scheduler.admit(actor);
    if (atPrompt || system.isObserved) {
      allActors.add(actor);
    }
    if (context.host().has(Host.Trait.RECORDED)) {
      indexes.put(actor, indexes.size());
    }
    return actor;
  }
}
