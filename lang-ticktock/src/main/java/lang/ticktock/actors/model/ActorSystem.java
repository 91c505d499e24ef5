package lang.ticktock.actors.model;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import lang.core.runtime.Context;
import lang.core.runtime.Host;
import lang.core.runtime.Stop;
import org.jspecify.annotations.Nullable;

/**
 * The actor system holds what the actors of one run share, whichever scheduler runs them: the
 * topics, the subscriptions to them, the trace, and the first failure, which stops them all.
 */
public final class ActorSystem {
  public final @Nullable Trace trace;

  /** Whether a debugger or coverage follows the run. One handler then runs at a time. */
  public final boolean isObserved;

  final Subscriptions subscriptions;

  /** The actor whose handler is running or has failed; kept only if the run is observed. */
  @Nullable Actor running;

  private final Context context;
  private final Runnable cancel;
  private final Map<String, Topic> topics = new HashMap<>();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private ActorThresholds thresholds = ActorThresholds.USUAL;
  private volatile boolean halting;
  private volatile boolean isEntryRunning;

  /**
   * Makes a system without actors.
   *
   * @param filtersDelivery whether a send may take shortcuts, such as skipping the actors that
   *     would ignore it; an unoptimised run takes none
   * @param cancel halts the system and its scheduler
   */
  public ActorSystem(
      Context context, @Nullable Trace trace, boolean filtersDelivery, Runnable cancel) {
    this.context = context;
    this.trace = trace;
    this.cancel = cancel;
    this.isObserved = context.host().has(Host.Trait.OBSERVED);
    this.subscriptions =
        new Subscriptions(filtersDelivery && !context.host().has(Host.Trait.UNOPTIMISED));
  }

  public ActorThresholds thresholds() {
    return thresholds;
  }

  /** Compiled code brings the thresholds, before it makes any actor. */
  public void setThresholds(ActorThresholds chosen) {
    thresholds = chosen;
  }

  public Topic topic(String name) {
    return topics.computeIfAbsent(name, unseen -> new Topic(name, topics.size(), subscriptions));
  }

  /** Takes out an actor that a new declaration has replaced. It begins no further handler. */
  public void retire(Actor actor) {
    actor.retired = true;
    subscriptions.leave(actor);
  }

  public @Nullable Actor running() {
    return running;
  }

  /** While the system halts, messages are dropped in place of being handled, until none is left. */
  public boolean isHalting() {
    return halting;
  }

  public void beginHalt() {
    halting = true;
  }

  public void endHalt() {
    halting = false;
  }

  /** Says whether an entry is running, and so will raise a failure itself. */
  public void setEntryRunning(boolean value) {
    isEntryRunning = value;
  }

  /** Halts the system. Only the first error or exit counts. */
  public void fail(Throwable thrown) {
    if (!halting && !(thrown instanceof Stop stop && stop.isCancellation())) {
      failure.compareAndSet(null, thrown);
    }
    cancel.run();
  }

  /** Yields the error or exit that halted the system, if there was one, and forgets it. */
  public @Nullable Throwable takeFailure() {
    return failure.getAndSet(null);
  }

  /** Called by the scheduler when no work is left, to show a failure that no entry will raise. */
  public void fellQuiet() {
    Throwable thrown = isEntryRunning ? null : takeFailure();
    if (thrown != null) {
      context.report(thrown);
    }
  }
}
