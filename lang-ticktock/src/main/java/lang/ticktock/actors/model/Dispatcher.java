package lang.ticktock.actors.model;

import lang.core.runtime.ForeignFunction;

/**
 * A dispatcher is whatever is running a handler: a worker thread, or a scheduler itself. The
 * handler's sends and foreign calls go through it, so that it can schedule the actors that the
 * messages wake, and the model need not know which scheduler is in use.
 */
public abstract class Dispatcher {
  /** Unwinds a thread that has lost its actor to the scheduler, and must not touch it again. */
  public static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Abandoned() {
      super(null, null, false, false);
    }
  }

  /** Whether the running actor has sent to one that is far behind. */
  protected boolean congested;

  /** How many new messages make an actor far behind. */
  protected int farBehind = Integer.MAX_VALUE;

  public abstract void wake(Actor actor);

  /** Carries out {@code send}. */
  public void send(Topic topic, Actor sender, Object[] arguments) {
    topic.deliver(sender, arguments, this);
    release();
  }

  /** Calls a function of a host or another dialect. Yields its result, or else a {@link Wait}. */
  public Object call(Actor caller, ForeignFunction function, Object[] arguments) {
    return function.apply(arguments);
  }

  /** Ends a send. Until now no woken actor could run, so no reply overtakes the message itself. */
  public void release() {}
}
