package lang.ticktock.actors.model;

/** Which sends of one message can still make an actor do anything, in its state or a later one. */
public sealed interface Interest {
  /** Any of them. */
  enum Any implements Interest {
    ANY
  }

  /**
   * Only those whose {@code argument} equals this parameter of the actor's state, or of its class.
   */
  record Addressed(int argument, int parameter, boolean ofState) implements Interest {}
}
