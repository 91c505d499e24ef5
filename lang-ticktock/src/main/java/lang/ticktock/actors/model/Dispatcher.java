package lang.ticktock.actors.model;

/** Whatever is running a handler, and so takes on the actors that its messages wake. */
public abstract class Dispatcher {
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

  /** Ends a send. Until now no woken actor could run, so no reply overtakes the message itself. */
  public void release() {}
}
