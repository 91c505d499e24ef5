package lang.ticktock.actors;

/** Whatever is running a handler, and so takes on the actors that its messages wake. */
abstract class Dispatcher {
  /** Whether the running actor has sent to one that is far behind. */
  boolean congested;

  abstract void wake(Actor actor);

  /** Carries out {@code send}. */
  void send(Topic topic, Actor sender, Object[] arguments) {
    topic.deliver(sender, arguments, this);
    release();
  }

  /** Ends a send. Until now no woken actor could run, so no reply overtakes the message itself. */
  void release() {}
}
