package lang.ticktock.actors.deterministic;

/** Something that an actor's step does, and that the steps of others can notice. */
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
