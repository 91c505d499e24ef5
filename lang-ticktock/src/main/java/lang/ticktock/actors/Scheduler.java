package lang.ticktock.actors;

import java.util.List;

/**
 * Decides which actor runs when. As a dispatcher, it takes the actors that are woken from outside.
 */
abstract class Scheduler extends Dispatcher {
  /** Lets the actors run, and tells whether they fell quiet within about {@code patienceMillis}. */
  abstract boolean awaitQuiet(long patienceMillis);

  /** The messages that wait for an actor, oldest first. The system must be at rest. */
  List<Envelope> inbox(Actor actor) {
    return actor.inbox();
  }

  /** Cuts short every wait, since the system is dropping its work. */
  abstract void halt();

  /** Seconds since 1970, as programs see them. */
  abstract double now();
}
