package lang.ticktock.actors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import lang.core.runtime.Context;
import lang.core.value.NumberBuiltins;
import lang.ticktock.actors.Member.Mind;
import lang.ticktock.actors.World.Letter;
import org.jspecify.annotations.Nullable;

/**
 * Takes any one step from any {@link World}, for a driver that chooses the order: the search, or a
 * schedule. A step is a handler, up to its end or its next sleep. A message that can never make its
 * receiver act is no step.
 */
public final class Stepper extends Scheduler {
  /** Every run begins at this second, and an actor's clock moves only while it sleeps. */
  private static final double EPOCH = 1_800_000_000;

  private static final int TOP_LEVEL = 0;
  private static final int ALARM = -1;
  private static final long AFTER_ALL_MESSAGES = 1L << 60;

  /** {@code thrown} is the error or exit that ended the program. */
  public record Step(World world, List<Effect> effects, @Nullable Throwable thrown) {}

  private record Child(int parent, int number) {}

  private final ActorSystem system;

  private final Consumer<Stepper> driver;
  private final boolean narrows;
  private final Dice dice = new Dice();
  private final Tape tape;
  private final Fingerprints prints = new Fingerprints();
  private final Map<Child, Integer> ids = new HashMap<>();

  // The world that the step under way is making.
  private Member[] members = {};
  private List<Effect> effects = new ArrayList<>();
  private long letters;
  private int acting = TOP_LEVEL;
  private int children;
  private long sleptNanos;

  Stepper(ActorSystem system, Context context, boolean narrows, Consumer<Stepper> driver) {
    this.system = system;

    this.narrows = narrows;
    this.driver = driver;
    this.tape = new Tape(context);
    context.drawFrom(dice);
    NumberBuiltins.seed(context, 0);
  }

  /** The world as the last step left it, or as the program begins. */
  public World world() {
    return new World(members, dice.state, tape.position, letters);
  }

  public Step take(World world, Letter letter) {
    Member member = world.members[letter.index];
    members = world.members.clone();
    members[letter.index] = member.after(member.mind(), waiting -> waiting != letter);
    effects = new ArrayList<>();
    letters = world.letters;
    dice.state = world.dice;
    dice.used = false;
    tape.position = world.inputPosition;
    acting = member.id();
    children = member.mind().children();
    sleptNanos = member.mind().sleptNanos();

    run(member.actor(), member.mind(), letter.envelope);
    Throwable thrown = system.takeFailure();
    if (dice.used) {
      note(Effect.Kind.DRAWS, 0);
    }
    if (thrown == null) {
      settle(letter.index);
    } else {
      note(Effect.Kind.ENDS, 0);
    }
    return new Step(world(), effects, thrown);
  }

  private void run(Actor actor, Mind mind, @Nullable Envelope envelope) {
    actor.dispatcher = this;
    actor.state = mind.state();
    actor.stateArguments = mind.arguments();
    actor.journal = mind.journal() == null ? null : mind.journal().woken();
    boolean ended = envelope == null ? actor.resume(system) : actor.handle(system, envelope);
    while (!ended && Journal.of(actor).awaited() instanceof Wait.Read read) {
      note(Effect.Kind.DRAWS, 0);
      Journal.of(actor).answer(tape.answer(read));
      ended = actor.resume(system);
    }
  }

  /** Records what has become of the actor that has acted. */
  private void settle(int index) {
    Member member = members[index];
    Actor actor = member.actor();
    if (actor.journal != null && actor.journal.awaited() instanceof Wait.Sleep sleep) {
      sleptNanos = Math.min(AFTER_ALL_MESSAGES, sleptNanos + sleep.nanos());
      member =
          member.receiving(
              new Letter(index, member.id(), ALARM, AFTER_ALL_MESSAGES + sleptNanos, null, 0));
    }
    Mind mind = mindOf(actor, sleptNanos, children);
    members[index] =
        member.after(
            mind, letter -> letter.envelope == null || matters(letter.envelope, actor, mind));
  }

  void admit(Actor actor) {
    int id = ids.computeIfAbsent(new Child(acting, children++), unseen -> ids.size() + 1);
    members = Arrays.copyOf(members, members.length + 1);
    members[members.length - 1] = Member.of(id, actor, mindOf(actor, 0, 0));
    note(Effect.Kind.REACHES, id);
    for (Topic topic : actor.type.topics) {
      note(Effect.Kind.LISTENS, topic.number);
    }
  }

  /** Gives a message to the newest actor alone. */
  void greet(Envelope envelope) {
    post(members.length - 1, envelope, fingerprint(envelope));
  }

  void broadcast(Envelope envelope) {
    note(Effect.Kind.SENDS, envelope.topic.number);
    long print = fingerprint(envelope);
    for (int i = 0; i < members.length; i++) {
      Member member = members[i];
      Actor actor = member.actor();
      // In another order the receiver may be in another state, so the effect does not depend on
      // that.
      if (narrows
          ? wants(actor, actor.type.initial, Actor.NO_ARGUMENTS, envelope)
          : actor.type.topics.contains(envelope.topic)) {
        note(Effect.Kind.REACHES, member.id());
        if (member.id() == acting || matters(envelope, actor, member.mind())) {
          post(i, envelope, print);
        }
      }
    }
  }

  private void post(int index, Envelope envelope, long print) {
    members[index] =
        members[index].receiving(
            new Letter(index, members[index].id(), acting, letters++, envelope, print));
  }

  private boolean matters(Envelope envelope, Actor actor, Mind mind) {
    if (!narrows
        || mind.journal() != null
        || wants(actor, mind.state(), mind.arguments(), envelope)) {
      return true;
    }
    if (system.trace != null && mind.state().handlerOf(envelope.topic) == null) {
      system.trace.delivered(envelope, actor, false);
    }
    return false;
  }

  private static boolean wants(
      Actor actor, State state, Object[] stateArguments, Envelope envelope) {
    Interest interest = state.interests.get(envelope.topic.name);
    return interest instanceof Interest.Addressed by
        ? Topic.Address.of(by, actor, stateArguments)
            .equals(Topic.Address.of(by.argument(), envelope.arguments, by.argument()))
        : interest != null;
  }

  private Mind mindOf(Actor actor, long slept, int started) {
    long print = Fingerprints.mix(Fingerprints.mix(prints.ofIdentity(actor.state), slept), started);
    print = prints.of(prints.of(print, Actor.arguments(actor)), actor.stateArguments);
    return new Mind(
        actor.state,
        actor.stateArguments,
        actor.journal,
        slept,
        started,
        actor.journal == null ? print : actor.journal.fingerprint(print, prints));
  }

  private long fingerprint(Envelope envelope) {
    return prints.of(Fingerprints.mix(acting, envelope.topic.number), envelope.arguments);
  }

  private void note(Effect.Kind kind, int subject) {
    effects.add(new Effect(acting, kind, subject));
  }

  @Override
  List<Envelope> inbox(Actor actor) {
    return Stream.of(members)
        .filter(member -> member.actor() == actor)
        .flatMap(member -> Stream.of(member.inbox()))
        .sorted(Comparator.comparingLong(letter -> letter.age))
        .flatMap(letter -> Stream.ofNullable(letter.envelope))
        .toList();
  }

  @Override
  boolean awaitQuiet(long patienceMillis) {
    driver.accept(this);
    return true;
  }

  @Override
  void wake(Actor actor) {
    throw new IllegalStateException("a stepped actor has no inbox of its own");
  }

  @Override
  void halt() {}

  @Override
  double now() {
    return EPOCH + sleptNanos / 1e9;
  }
}
