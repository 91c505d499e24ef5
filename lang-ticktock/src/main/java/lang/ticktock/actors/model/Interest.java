package lang.ticktock.actors.model;

/**
 * An interest says which sends of one message can still make an actor do anything, in its present
 * state or a later one. The compiler's static analysis finds it, and {@link Subscriptions} uses it
 * to leave the actor out of all other sends.
 *
 * <pre>
 * state open(id) message pay(to) when =&gt; to == id ... ; ; ;    has    Addressed(0, 0, true)
 * </pre>
 */
public sealed interface Interest {
  /** Every send of the message may make the actor act. */
  enum Any implements Interest {
    ANY
  }

  /**
   * Only those whose {@code argument} equals this parameter of the actor's state, or of its class.
   */
  record Addressed(int argument, int parameter, boolean ofState) implements Interest {
    // A record's own equals and hashCode take the JVM some 20 ms to link, which a short run would
    // notice.
    @Override
    public boolean equals(Object other) {
      return other instanceof Addressed that
          && argument == that.argument
          && parameter == that.parameter
          && ofState == that.ofState;
    }

    @Override
    public int hashCode() {
      return (argument * 31 + parameter) * 2 + (ofState ? 1 : 0);
    }
  }
}
