package lang.ticktock.actors.model;

import org.jspecify.annotations.Nullable;

/** One message in one inbox. The receivers of a send share its arguments. */
public final class Envelope {
  public final Topic topic;
  final Actor sender;
  public final Object[] arguments;
  @Nullable Envelope next;

  /** While it is among the arrivals: how many there are, with this one. */
  int depth;

  public Envelope(Topic topic, Actor sender, Object[] arguments) {
    this.topic = topic;
    this.sender = sender;
    this.arguments = arguments;
  }
}
