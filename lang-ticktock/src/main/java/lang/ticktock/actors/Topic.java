package lang.ticktock.actors;

import java.util.Arrays;

/** A message's name, with every actor whose class can handle it. */
public final class Topic {
  final String name;
  final int number;

  /**
   * Only ever appended to. A reader takes the count first, and then finds that many in the array.
   */
  private volatile Actor[] audience = new Actor[1];

  private volatile int count;

  Topic(String name, int number) {
    this.name = name;
    this.number = number;
  }

  public static void send(Topic topic, Actor sender, Object[] arguments) {
    int count = topic.count;
    Actor[] audience = topic.audience;
    Dispatcher dispatcher = sender.dispatcher;
    for (int i = 0; i < count; i++) {
      audience[i].receive(new Envelope(topic, sender, arguments), dispatcher);
    }
    dispatcher.release();
  }

  synchronized void subscribe(Actor actor) {
    int index = count;
    if (index == audience.length) {
      audience = Arrays.copyOf(audience, index * 2);
    }
    audience[index] = actor;
    count = index + 1;
  }
}
