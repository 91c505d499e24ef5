package lang.ticktock.actors.model;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The actors that subscribe to one {@link Address} of a topic, oldest first. The monitor of {@link
 * Subscriptions} guards all but {@link #listed}.
 */
final class Addressees {
  private final Set<Actor> actors = new LinkedHashSet<>(2);

  /**
   * A copy that a send can use without the lock, or null if the actors have changed since the last
   * send.
   */
  private volatile Actor @Nullable [] copy;

  void add(Actor actor) {
    actors.add(actor);
    copy = null;
  }

  /** Tells whether none is left. */
  boolean remove(Actor actor) {
    actors.remove(actor);
    copy = null;
    return actors.isEmpty();
  }

  Actor[] list() {
    Actor[] all = copy;
    if (all == null) {
      all = actors.toArray(new Actor[0]);
      copy = all;
    }
    return all;
  }

  Actor @Nullable [] listed() {
    return copy;
  }
}
