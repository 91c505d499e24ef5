package lang.ticktock.actors.model;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * This class decides which sends reach each actor, so that a broadcast need not visit the actors
 * that would ignore it. An actor subscribes to every send of a {@link Topic}, to those with one
 * {@link Address}, or to none, and moves only in that direction.
 *
 * <p>That is always safe. An {@link Interest} covers every state that can follow its own, so a
 * subscription that was right once stays right, however many messages are waiting. A later state's
 * interest may be wider or merely different, because the analysis is cautious, and is then ignored.
 * So each move starts from what the actor is subscribed to, never from what a state says.
 *
 * <p>The monitor guards the subscriptions of all actors and topics.
 */
final class Subscriptions {
  /** One link in the list of an actor's subscriptions to addresses. */
  record ByAddress(Topic topic, Address address, @Nullable ByAddress next) {}

  /**
   * If false, an actor gets every message that its class handles in any state. A trace and a seed's
   * order need that, since the messages that do nothing show in them, and an unoptimised run is the
   * oracle for the rest.
   */
  final boolean filtersDelivery;

  /**
   * Goes up before and after each change, so it is odd during one. A send that takes no lock checks
   * it.
   */
  volatile int version;

  Subscriptions(boolean filtersDelivery) {
    this.filtersDelivery = filtersDelivery;
  }

  /** Subscribes a new actor. */
  synchronized void enter(Actor actor) {
    advanceVersion();
    State state = actor.state();
    actor.unfilteredTopics = filtersDelivery ? state.unfilteredTopics : actor.type.topics;
    for (Topic topic : actor.type.topics) {
      if (actor.unfilteredTopics.contains(topic)) {
        topic.subscribe(actor);
      } else {
        subscribeByAddress(actor, topic);
      }
    }
    advanceVersion();
  }

  /** Gives up the sends that the actor's new state has no interest in. Called between handlers. */
  synchronized void narrow(Actor actor) {
    advanceVersion();
    State state = actor.state();
    Set<Topic> before = actor.unfilteredTopics;
    actor.unfilteredTopics = intersection(before, state.unfilteredTopics);
    for (Topic topic : before) {
      if (!actor.unfilteredTopics.contains(topic)) {
        topic.countLeaver();
        subscribeByAddress(actor, topic);
      }
    }
    keepAddresses(actor, state.interests.keySet());
    advanceVersion();
  }

  /** Ends all the actor's subscriptions, so that no topic keeps it alive. */
  synchronized void leave(Actor actor) {
    advanceVersion();
    actor.unfilteredTopics = Set.of();
    keepAddresses(actor, Set.of());
    actor.type.topics.forEach(Topic::sweep);
    advanceVersion();
  }

  /** Marks the start or the end of a change, as the writer of a seqlock does. */
  private synchronized void advanceVersion() {
    version = version + 1;
  }

  private static void subscribeByAddress(Actor actor, Topic topic) {
    if (actor.state().interests.get(topic.name) instanceof Interest.Addressed by) {
      Address address = Address.of(by, actor, actor.stateArguments());
      topic.subscribe(actor, address);
      actor.addresses = new ByAddress(topic, address, actor.addresses);
    }
  }

  private static void keepAddresses(Actor actor, Set<String> messages) {
    ByAddress kept = null;
    for (ByAddress link = actor.addresses; link != null; link = link.next()) {
      if (messages.contains(link.topic().name)) {
        kept = new ByAddress(link.topic(), link.address(), kept);
      } else {
        link.topic().unsubscribe(actor, link.address());
      }
    }
    actor.addresses = kept;
  }

  /** Nearly always the result is the state's own set, so an actor needs no set of its own. */
  private static Set<Topic> intersection(Set<Topic> ofActor, Set<Topic> ofState) {
    if (ofActor.containsAll(ofState)) {
      return ofState;
    }
    Set<Topic> both = new HashSet<>(ofActor);
    both.retainAll(ofState);
    return both;
  }
}
