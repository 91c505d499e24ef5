package lang.ticktock.actors.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A topic is a message's name, as in publish and subscribe: it lists the actors that the message
 * can make act, and a send goes only to those. Some subscribe to every send, and others are indexed
 * by an {@link Address}. {@link Subscriptions} keeps both lists up to date.
 */
public final class Topic {
  /** Only ever appended to, so a send needs no lock: it takes the count, and finds that many. */
  private static final class Subscribers {
    final Actor[] actors;
    volatile int count;

    Subscribers(Actor[] actors, int count) {
      this.actors = actors;
      this.count = count;
    }
  }

  private static final Actor[] NOBODY = {};

  public final String name;
  public final int number;
  final boolean takesShortcuts;
  private final Subscriptions subscriptions;
  private volatile Subscribers subscribers = new Subscribers(new Actor[1], 0);

  /**
   * How many actors in {@link #subscribers} have left. They are removed lazily, once they are more
   * than half of the list.
   */
  private int lost;

  /**
   * Whether actors may subscribe by address. A send must then see the subscriptions at one moment,
   * since an actor that moved meanwhile would get it twice or never.
   */
  volatile boolean isAddressed;

  private final BitSet addressArguments = new BitSet();

  /**
   * The position of the one argument that is an address; negative if there is none, or more than
   * one.
   */
  private volatile int soleArgument = -1;

  private final Map<Address, Addressees> addressees = new ConcurrentHashMap<>();

  Topic(String name, int number, Subscriptions subscriptions) {
    this.name = name;
    this.number = number;
    this.subscriptions = subscriptions;
    this.takesShortcuts = subscriptions.filtersDelivery;
  }

  public static void send(Topic topic, Actor sender, Object[] arguments) {
    sender.dispatcher.send(topic, sender, arguments);
  }

  /** Puts the message in the inbox of each subscriber that it can make act. */
  void deliver(Actor sender, Object[] arguments, Dispatcher dispatcher) {
    if (isAddressed) {
      if (!sendWithoutLock(sender, arguments, dispatcher)) {
        sendAddressed(sender, arguments, dispatcher);
      }
      return;
    }
    Subscribers all = subscribers;
    for (int i = 0, count = all.count; i < count; i++) {
      all.actors[i].receive(new Envelope(this, sender, arguments), dispatcher);
    }
  }

  void mayBeAddressed() {
    isAddressed = takesShortcuts;
  }

  void subscribe(Actor actor) {
    Subscribers old = subscribers;
    Subscribers roomy =
        old.count < old.actors.length
            ? old
            : new Subscribers(Arrays.copyOf(old.actors, old.count * 2 + 1), old.count);
    int index = roomy.count;
    roomy.actors[index] = actor;
    roomy.count = index + 1;
    subscribers = roomy;
  }

  void subscribe(Actor actor, Address address) {
    addressArguments.set(address.argument);
    soleArgument = addressArguments.cardinality() == 1 ? address.argument : -1;
    addressees.computeIfAbsent(address, first -> new Addressees()).add(actor);
  }

  void unsubscribe(Actor actor, Address address) {
    addressees.computeIfPresent(address, (same, actors) -> actors.remove(actor) ? null : actors);
  }

  /** Notes that an actor no longer subscribes to every send. */
  void countLeaver() {
    if (++lost * 2 > subscribers.count) {
      sweep();
    }
  }

  /** Drops the subscribers that have left. */
  void sweep() {
    Subscribers old = subscribers;
    Actor[] kept = new Actor[old.count - lost];
    int count = 0;
    for (int i = 0; i < old.count; i++) {
      if (belongs(old.actors[i])) {
        kept[count++] = old.actors[i];
      }
    }
    subscribers = new Subscribers(kept, count);
    lost = 0;
  }

  /**
   * The usual send to an address, where no actor subscribes to every send. It reads the
   * subscriptions optimistically, as under a sequence lock, and yields false if they changed
   * meanwhile, or are not so simple.
   */
  private boolean sendWithoutLock(Actor sender, Object[] arguments, Dispatcher dispatcher) {
    int version = subscriptions.version;
    int argument = soleArgument;
    Addressees found =
        argument < 0 || subscribers.count > 0
            ? null
            : addressees.get(Address.of(argument, arguments));
    Actor[] receivers = found == null ? null : found.listed();
    if (receivers == null || version % 2 != 0 || version != subscriptions.version) {
      return false;
    }
    for (Actor actor : receivers) {
      actor.receive(new Envelope(this, sender, arguments), dispatcher);
    }
    return true;
  }

  private void sendAddressed(Actor sender, Object[] arguments, Dispatcher dispatcher) {
    synchronized (subscriptions) {
      Subscribers general = subscribers;
      for (int i = 0; i < general.count; i++) {
        if (lost == 0 || belongs(general.actors[i])) {
          general.actors[i].receive(new Envelope(this, sender, arguments), dispatcher);
        }
      }
      for (int i = addressArguments.nextSetBit(0); i >= 0; i = addressArguments.nextSetBit(i + 1)) {
        Addressees found = addressees.get(Address.of(i, arguments));
        for (Actor actor : found == null ? NOBODY : found.list()) {
          actor.receive(new Envelope(this, sender, arguments), dispatcher);
        }
      }
    }
  }

  private boolean belongs(Actor actor) {
    return actor.unfilteredTopics.contains(this);
  }
}
