package lang.ticktock.actors.model;

import java.util.List;

/**
 * A scheduler decides which actor runs when, and on which thread. A run has exactly one. It is also
 * the {@link Dispatcher} for the messages that come from outside any handler, such as the first
 * ones and those that are sent at a prompt.
 */
public abstract class Scheduler extends Dispatcher {
  protected final ActorSystem system;

  protected Scheduler(ActorSystem system) {
    this.system = system;
  }

  /** Takes in a new actor, which every later send can reach. */
  public void admit(Actor actor) {
    system.subscriptions.enter(actor);
  }

  /** Gives the first message to the actor that was admitted last, and to no other. */
  public void sendFirst(Actor newest, Envelope envelope) {
    newest.receive(envelope, this);
  }

  /** Whether the calling thread is one that the scheduler has started to run handlers. */
  public boolean isWorkerThread() {
    return false;
  }

  /**
   * Lets the actors run, and tells whether they fell quiet in time. Only the parallel scheduler
   * gives up after {@code patienceMillis}, and never while an actor is reading.
   */
  public abstract boolean awaitQuiet(long patienceMillis);

  /** The messages that wait for an actor, oldest first. The system must be at rest. */
  public List<Envelope> inbox(Actor actor) {
    return actor.inbox();
  }

  /** Cuts short every wait, since the system is dropping its work. */
  public abstract void halt();

  /** Seconds since 1970, as programs see them. */
  public abstract double now();
}
