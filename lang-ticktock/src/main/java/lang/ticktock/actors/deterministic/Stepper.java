package lang.ticktock.actors.deterministic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import lang.core.runtime.Context;
import lang.core.runtime.Stop;
import lang.core.value.NumberBuiltins;
import lang.ticktock.actors.deterministic.ActorSnapshot.LocalState;
import lang.ticktock.actors.deterministic.GlobalState.Transition;
import lang.ticktock.actors.model.Actor;
import lang.ticktock.actors.model.ActorSystem;
import lang.ticktock.actors.model.ActorThresholds;
import lang.ticktock.actors.model.Address;
import lang.ticktock.actors.model.Envelope;
import lang.ticktock.actors.model.Interest;
import lang.ticktock.actors.model.Journal;
import lang.ticktock.actors.model.Scheduler;
import lang.ticktock.actors.model.State;
import lang.ticktock.actors.model.Topic;
import lang.ticktock.actors.model.Wait;
import org.jspecify.annotations.Nullable;

/**
 * The stepper is the transition function of the state space: it takes any one step from any {@link
 * GlobalState}. A driver chooses the order, and is either the search of {@code lang explore} or a
 * {@link Schedule}. A step is a handler, up to its end or its next sleep. A message that can never
 * make its receiver act is no step.
 */
public final class Stepper extends Scheduler {
  /** Every run begins at this second, and an actor's clock moves only while it sleeps. */
  private static final double EPOCH = 1_800_000_000;

  private static final int TOP_LEVEL = 0;
  private static final int TIMER = -1;
  private static final long AFTER_ALL_MESSAGES = 1L << 60;

  /** {@code thrown} is the error or exit that ended the program. */
  public record StepResult(GlobalState state, List<Effect> effects, @Nullable Throwable thrown) {}

  private record Child(int parent, int number) {}

  private final Context context;
  private final Consumer<Stepper> driver;
  private final boolean skipsIgnoredMessages;

  private final Fingerprinter fingerprints;
  private final Map<Child, Integer> ids = new HashMap<>();

  // The state that the step under way is making.
  private ActorSnapshot[] snapshots = {};
  private List<Effect> effects = new ArrayList<>();
  private long transitions;
  private int acting = TOP_LEVEL;
  private int children;
  private long sleptNanos;

  public Stepper(
      ActorSystem system, Context context, boolean skipsIgnoredMessages, Consumer<Stepper> driver) {
    super(system);
    this.context = context;
    this.fingerprints = new Fingerprinter(system);
    this.skipsIgnoredMessages = skipsIgnoredMessages;
    this.driver = driver;
    // The first checkpoint replaces the generator, so the seed must come after it.
    context.checkpoint();
    NumberBuiltins.seed(context, 0);
  }

  /** The state as the last step left it, or as the program begins. */
  public GlobalState state() {
    return new GlobalState(snapshots, context.checkpoint(), transitions);
  }

  public ActorThresholds thresholds() {
    return system.thresholds();
  }

  public StepResult take(GlobalState state, Transition transition) {
    ActorSnapshot snapshot = state.snapshots[transition.index];
    snapshots = state.snapshots.clone();
    snapshots[transition.index] =
        snapshot.after(snapshot.local(), waiting -> waiting != transition);
    effects = new ArrayList<>();
    transitions = state.transitions;
    context.rewind(state.checkpoint);
    acting = snapshot.id();
    children = snapshot.local().children();
    sleptNanos = snapshot.local().sleptNanos();

    run(snapshot.actor(), snapshot.local(), transition.envelope);
    Throwable thrown = takeFailure();
    if (context.checkpoint().randomUses() != state.checkpoint.randomUses()) {
      note(Effect.Kind.DRAWS, 0);
    }
    if (thrown == null) {
      settle(transition.index);
    } else {
      note(Effect.Kind.ENDS, 0);
    }
    return new StepResult(state(), effects, thrown);
  }

  private void run(Actor actor, LocalState local, @Nullable Envelope envelope) {
    actor.restore(
        this,
        local.state(),
        local.arguments(),
        local.journal() == null ? null : local.journal().woken());
    boolean ended = envelope == null ? actor.resume(system) : actor.handle(system, envelope);
    while (!ended && Journal.of(actor).awaited() instanceof Wait.Read read) {
      note(Effect.Kind.DRAWS, 0);
      Journal.of(actor).answer(read.block(context));
      ended = actor.resume(system);
    }
  }

  /** Yields what the last step threw, after which the system can take other steps. */
  private @Nullable Throwable takeFailure() {
    Throwable thrown = null;
    if (system.isHalting()) {
      thrown = system.takeFailure();
      if (thrown == null) {
        throw Stop.cancellation();
      }
      system.endHalt();
    }
    Context.poll(context);
    return thrown;
  }

  /** Records what has become of the actor that has acted. */
  private void settle(int index) {
    ActorSnapshot snapshot = snapshots[index];
    Actor actor = snapshot.actor();
    if (actor.journal() != null && Journal.of(actor).awaited() instanceof Wait.Sleep sleep) {
      sleptNanos = Math.min(AFTER_ALL_MESSAGES, sleptNanos + sleep.nanos());
      snapshot =
          snapshot.receiving(
              new Transition(
                  index, snapshot.id(), TIMER, AFTER_ALL_MESSAGES + sleptNanos, null, 0));
    }
    LocalState local = localStateOf(actor, sleptNanos, children);
    snapshots[index] =
        snapshot.after(
            local,
            transition ->
                transition.envelope == null || matters(transition.envelope, actor, local));
  }

  @Override
  public void admit(Actor actor) {
    int id = ids.computeIfAbsent(new Child(acting, children++), unseen -> ids.size() + 1);
    snapshots = Arrays.copyOf(snapshots, snapshots.length + 1);
    snapshots[snapshots.length - 1] = ActorSnapshot.of(id, actor, localStateOf(actor, 0, 0));
    note(Effect.Kind.REACHES, id);
    for (Topic topic : actor.type.topics) {
      note(Effect.Kind.LISTENS, topic.number);
    }
  }

  @Override
  public void sendFirst(Actor newest, Envelope envelope) {
    post(snapshots.length - 1, envelope, fingerprint(envelope));
  }

  @Override
  public void send(Topic topic, Actor sender, Object[] arguments) {
    Envelope envelope = new Envelope(topic, sender, arguments);
    note(Effect.Kind.SENDS, envelope.topic.number);
    long fingerprint = fingerprint(envelope);
    for (int i = 0; i < snapshots.length; i++) {
      ActorSnapshot snapshot = snapshots[i];
      Actor actor = snapshot.actor();
      // In another order the receiver may be in another state, so the effect does not depend on
      // that.
      if (skipsIgnoredMessages
          ? wants(actor, actor.type.initial(), Actor.NO_ARGUMENTS, envelope)
          : actor.type.topics.contains(envelope.topic)) {
        note(Effect.Kind.REACHES, snapshot.id());
        if (snapshot.id() == acting || matters(envelope, actor, snapshot.local())) {
          post(i, envelope, fingerprint);
        }
      }
    }
  }

  private void post(int index, Envelope envelope, long fingerprint) {
    snapshots[index] =
        snapshots[index].receiving(
            new Transition(
                index, snapshots[index].id(), acting, transitions++, envelope, fingerprint));
  }

  private boolean matters(Envelope envelope, Actor actor, LocalState local) {
    if (!skipsIgnoredMessages
        || local.journal() != null
        || wants(actor, local.state(), local.arguments(), envelope)) {
      return true;
    }
    if (system.trace != null && local.state().handlerOf(envelope.topic) == null) {
      system.trace.delivered(envelope, actor, false);
    }
    return false;
  }

  private static boolean wants(
      Actor actor, State state, Object[] stateArguments, Envelope envelope) {
    Interest interest = state.stepInterests.get(envelope.topic.name);
    return interest instanceof Interest.Addressed by
        ? Address.of(by, actor, stateArguments)
            .equals(Address.of(by.argument(), envelope.arguments))
        : interest != null;
  }

  private LocalState localStateOf(Actor actor, long slept, int started) {
    long fingerprint =
        Fingerprinter.mix(
            Fingerprinter.mix(fingerprints.ofIdentity(actor.state()), slept), started);
    fingerprint =
        fingerprints.of(
            fingerprints.of(fingerprint, Actor.arguments(actor)), actor.stateArguments());
    return new LocalState(
        actor.state(),
        actor.stateArguments(),
        actor.journal(),
        slept,
        started,
        actor.journal() == null ? fingerprint : fingerprints.of(fingerprint, Journal.of(actor)));
  }

  private long fingerprint(Envelope envelope) {
    return fingerprints.of(Fingerprinter.mix(acting, envelope.topic.number), envelope.arguments);
  }

  private void note(Effect.Kind kind, int subject) {
    effects.add(new Effect(acting, kind, subject));
  }

  @Override
  public List<Envelope> inbox(Actor actor) {
    return Stream.of(snapshots)
        .filter(snapshot -> snapshot.actor() == actor)
        .flatMap(snapshot -> Stream.of(snapshot.inbox()))
        .sorted(Comparator.comparingLong(transition -> transition.age))
        .flatMap(transition -> Stream.ofNullable(transition.envelope))
        .toList();
  }

  @Override
  public boolean awaitQuiet(long patienceMillis) {
    driver.accept(this);
    return true;
  }

  @Override
  public void wake(Actor actor) {
    throw new IllegalStateException("a stepped actor has no inbox of its own");
  }

  @Override
  public void halt() {}

  @Override
  public double now() {
    return EPOCH + sleptNanos / 1e9;
  }
}
