package lang.ticktock.actors.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lists each actor under the messages that can still make it act. An actor's interests only narrow,
 * and cover every state that it can reach, so a message that passes it by would have done nothing,
 * however many were waiting before it. The monitor guards all listings.
 */
final class Subscriptions {
  /** One of an actor's listings by value. */
  record ByAddress(Topic topic, Address address, @Nullable ByAddress next) {}

  /** Off where the messages that do nothing show: in a trace, or in a seed's order. */
  final boolean narrows;

  Subscriptions(boolean narrows) {
    this.narrows = narrows;
  }

  synchronized void enter(Actor actor) {
    for (Topic topic : actor.type.topics) {
      Interest interest = narrows ? actor.listed.interests.get(topic.name) : Interest.Any.ANY;
      if (interest instanceof Interest.Any) {
        topic.subscribe(actor);
      } else if (interest instanceof Interest.Addressed by) {
        address(actor, topic, by);
      }
    }
  }

  /** Called between two messages, when the actor's state has other interests than its last. */
  synchronized void narrow(Actor actor) {
    Map<String, Interest> before = actor.listed.interests;
    actor.listed = actor.state();
    for (Topic topic : actor.type.topics) {
      Interest interest = actor.state().interests.get(topic.name);
      if (before.get(topic.name) instanceof Interest.Any && !(interest instanceof Interest.Any)) {
        topic.loseOne();
        if (interest instanceof Interest.Addressed by) {
          address(actor, topic, by);
        }
      }
    }
    actor.listings = kept(actor, actor.listings);
  }

  private static void address(Actor actor, Topic topic, Interest.Addressed by) {
    Address address = Address.of(by, actor, actor.stateArguments());
    topic.subscribe(actor, address);
    actor.listings = new ByAddress(topic, address, actor.listings);
  }

  private static @Nullable ByAddress kept(Actor actor, @Nullable ByAddress first) {
    ByAddress kept = null;
    for (ByAddress listing = first; listing != null; listing = listing.next()) {
      if (actor.state().interests.containsKey(listing.topic().name)) {
        kept = new ByAddress(listing.topic(), listing.address(), kept);
      } else {
        listing.topic().unsubscribe(actor, listing.address());
      }
    }
    return kept;
  }
}
