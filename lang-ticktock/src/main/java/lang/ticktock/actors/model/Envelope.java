package lang.ticktock.actors.model;

import org.jspecify.annotations.Nullable;

/**
 * An envelope is one message in one inbox, and also the node of that inbox's linked list. Each
 * receiver of a send gets its own envelope, but they all share the array of arguments.
 */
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
