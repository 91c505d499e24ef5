package lang.ticktock.actors;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import lang.core.Task;
import lang.core.diagnostic.Diagnostic;
import lang.core.runtime.Context;
import lang.core.runtime.Host;
import lang.core.runtime.Service;
import lang.core.runtime.Stop;
import lang.core.runtime.Threads;
import lang.core.runtime.UsageError;
import org.jspecify.annotations.Nullable;

/** The actors of one run or REPL session. */
public final class ActorSystem implements Service {
  /** How long the prompt waits for a system that stays busy. */
  private static final long PROMPT_PATIENCE_MILLIS = 1000;

  final @Nullable Trace trace;

  /** While set, messages are dropped in place of being handled, until none is left. */
  volatile boolean halting;

  Subscriptions subscriptions;

  /** Whether a debugger or coverage follows the run. One handler then runs at a time. */
  final boolean isObserved;

  /** The actor whose handler was the last to begin; kept only if the run is observed. */
  @Nullable Actor running;

  private final Context context;
  private Scheduler scheduler;
  private final Actor prompt;
  private final Map<String, Topic> topics = new HashMap<>();
  private final Map<String, Actor> declared = new HashMap<>();

  /** Every actor, for {@code :actors}; kept only at a prompt or under observation. */
  private final Queue<Actor> allActors = new ConcurrentLinkedQueue<>();

  private final boolean atPrompt;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  /** Whether an entry is running, and so will raise a failure itself. */
  private volatile boolean attended;

  public ActorSystem(Context context) {
    this.context = context;
    Host host = context.host();
    String seed = host.flags().get(RunFlags.SEED);
    String traceFile = host.flags().get(RunFlags.TRACE);
    trace = traceFile == null ? null : new Trace(traceFile, host);
    isObserved = host.has(Host.Trait.OBSERVED);
    String order = host.flags().get(RunFlags.SCHEDULE);
    if (order != null && seed != null) {
      throw new UsageError(
          RunFlags.SCHEDULE + " and " + RunFlags.SEED + " both choose the order",
          "leave one of them out");
    }
    subscriptions = new Subscriptions(seed == null && trace == null && order == null);
    if (order != null) {
      Schedule schedule = Schedule.parse(order);
      scheduler = new Stepper(this, context, true, stepper -> schedule.replay(stepper, isObserved));
    } else {
      scheduler =
          seed == null
              ? new ParallelScheduler(this, context)
              : new SeededScheduler(this, context, Long.parseLong(seed));
    }
    prompt = new Actor(ActorClass.named("start", List.of()), Actor.NO_ARGUMENTS, scheduler);
    atPrompt = host.has(Host.Trait.PROMPT);
  }

  /**
   * Leaves the order of the program, which has not begun, to the driver. Unless it narrows, even
   * messages that can do nothing are steps.
   */
  public void stepBy(boolean narrows, Consumer<Stepper> driver) {
    subscriptions = new Subscriptions(false);
    scheduler = new Stepper(this, context, narrows, driver);
  }

  /** Begins a program or an entry, and yields the sender of what that sends itself. */
  public static Actor prompt(ActorSystem system) {
    if (system.halting) {
      system.scheduler.awaitQuiet(Long.MAX_VALUE);
      system.halting = false;
    }
    system.attended = true;
    return system.prompt;
  }

  public static Topic topic(ActorSystem system, String name) {
    return system.topics.computeIfAbsent(
        name, unseen -> new Topic(name, system.topics.size(), system.subscriptions));
  }

  public static void start(ActorSystem system, ActorClass type, Object[] arguments) {
    system.create(type, arguments);
  }

  /**
   * Makes a declared actor and gives it, alone, the first message. It replaces an earlier one of
   * its name.
   */
  public static void declare(ActorSystem system, ActorClass type) {
    Actor actor = system.create(type, Actor.NO_ARGUMENTS);
    Actor replaced = system.declared.put(type.name(), actor);
    if (replaced != null) {
      replaced.retired = true;
      system.allActors.remove(replaced);
    }
    Topic first = topic(system, RunFlags.firstMessage(system.context.host()));
    Envelope greeting = new Envelope(first, system.prompt, Actor.NO_ARGUMENTS);
    if (system.scheduler instanceof Stepper stepper) {
      stepper.greet(greeting);
    } else {
      actor.receive(greeting, system.scheduler);
    }
  }

  /**
   * Lets the actors run until no message is left, and raises what stopped them, if anything did.
   */
  public static void settle(ActorSystem system) {
    if (Worker.isCurrent(system)) {
      // An actor has called its host, which runs this entry; the actors cannot be quiet before it
      // ends.
      system.scheduler.release();
      return;
    }
    try {
      if (!system.scheduler.awaitQuiet(system.atPrompt ? PROMPT_PATIENCE_MILLIS : Long.MAX_VALUE)
          && system.halting) {
        system.scheduler.awaitQuiet(Long.MAX_VALUE);
      }
    } finally {
      system.attended = false;
    }
    Throwable thrown = system.failure.getAndSet(null);
    if (thrown != null) {
      throw Threads.unchecked(thrown);
    }
    Context.poll(system.context);
  }

  public double now() {
    return scheduler.now();
  }

  public List<? extends Task> tasks() {
    return allActors.stream()
        .map(actor -> new ActorTask(actor, scheduler, actor == running))
        .toList();
  }

  /** A table of the actors. */
  public String table() {
    StringBuilder table = new StringBuilder(allActors.isEmpty() ? "no actors\n" : "");
    for (Actor actor : allActors) {
      table.append(
          String.format(
              "%-16s %-24s %d waiting\n",
              actor.type.name(), actor.state.name, actor.waitingMessages()));
    }
    return table.toString();
  }

  @Override
  public void cancel() {
    halting = true;
    scheduler.halt();
  }

  @Override
  public void close(@Nullable Diagnostic error) {
    cancel();
    if (trace != null) {
      trace.finish(error);
    }
  }

  void fail(Throwable thrown) {
    if (!halting && !(thrown instanceof Stop stop && stop.isCancellation())) {
      failure.compareAndSet(null, thrown);
    }
    cancel();
  }

  /** What the last step threw, after which the system can take other steps. */
  @Nullable Throwable takeFailure() {
    Throwable thrown = null;
    if (halting) {
      thrown = failure.getAndSet(null);
      if (thrown == null) {
        throw Stop.cancellation();
      }
      halting = false;
    }
    Context.poll(context);
    return thrown;
  }

  /** Called by the scheduler when no work is left. */
  void fellQuiet() {
    Throwable thrown = attended ? null : failure.getAndSet(null);
    if (thrown != null) {
      context.report(thrown);
    }
  }

  private Actor create(ActorClass type, Object[] arguments) {
    Actor actor = new Actor(type, arguments, scheduler);
    if (scheduler instanceof Stepper stepper) {
      stepper.admit(actor);
    } else {
      subscriptions.enter(actor);
    }
    if (atPrompt || isObserved) {
      allActors.add(actor);
    }
    return actor;
  }
}
