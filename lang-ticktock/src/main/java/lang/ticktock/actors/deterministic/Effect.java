package lang.ticktock.actors.deterministic;

/**
 * An effect is something that a step does and that the steps of other actors can notice. The {@link
 * Stepper} reports them, and the partial-order reduction of {@code lang explore} uses them to tell
 * which steps are dependent, and so must be tried in both orders.
 */
public record Effect(int actor, Kind kind, int subject) {
  public enum Kind {
    /** Starts or sends to the actor that is the subject. */
    REACHES,
    /** Sends the message that is the subject. */
    SENDS,
    /** Starts an actor that has a handler for the message that is the subject. */
    LISTENS,
    WRITES,
    /** Takes input or a random number. */
    DRAWS,
    ENDS
  }
}
