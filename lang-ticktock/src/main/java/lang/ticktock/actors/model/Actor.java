package lang.ticktock.actors.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import lang.core.runtime.Closure;
import lang.core.runtime.ForeignFunction;
import org.jspecify.annotations.Nullable;

/**
 * An actor holds its class, its current state and its inbox. It is a passive object: a scheduler
 * gives it a <em>turn</em>, in which it handles some of its messages.
 *
 * <p>The inbox is a lock-free queue with many producers and one consumer. Senders push on the stack
 * {@code arrivals}, which doubles as the actor's status: the sender that finds it idle must
 * schedule the actor. {@link Subscriptions} guards what the actor listens to, and any thread may
 * retire it. Everything else belongs to the one thread that is giving the actor its turn.
 */
public final class Actor {
  /** How a turn ended. */
  public enum Turn {
    IDLE,
    UNFINISHED,
    WAITING
  }

  public static final Object[] NO_ARGUMENTS = {};

  private static final Object IDLE = new Object();
  private static final AtomicReferenceFieldUpdater<Actor, @Nullable Object> ARRIVALS =
      AtomicReferenceFieldUpdater.newUpdater(Actor.class, Object.class, "arrivals");

  // Keeps the fields of actors that run on different cores out of one cache line.
  long pad1, pad2, pad3, pad4, pad5, pad6;

  public final ActorClass type;
  private final Object[] arguments;
  private State state;
  private Object[] stateArguments = NO_ARGUMENTS;

  /** The last state for which {@link Subscriptions} has narrowed the actor's subscriptions. */
  private State narrowedFor;

  /** The topics of which the actor gets every send. The set is shared, and never changed. */
  Set<Topic> unfilteredTopics = Set.of();

  Subscriptions.@Nullable ByAddress addresses;
  Dispatcher dispatcher;

  /** {@link #IDLE}, or the newest envelope, or null if the actor is scheduled and none has come. */
  private volatile @Nullable Object arrivals = IDLE;

  /** The messages taken from the arrivals, oldest first. */
  private @Nullable Envelope first;

  private @Nullable Envelope last;
  int taken;

  /** Whether the REPL has replaced the actor with a new definition. */
  volatile boolean retired;

  /** The record of a handler that may wait, from its first step until it ends. */
  @Nullable Journal journal;

  public Actor(ActorClass type, Object[] arguments, Dispatcher dispatcher) {
    this.type = type;
    this.arguments = arguments;
    this.state = type.initial;
    this.narrowedFor = type.initial;
    this.dispatcher = dispatcher;
  }

  public static Object[] arguments(Actor actor) {
    return actor.arguments;
  }

  public State state() {
    return state;
  }

  public Object[] stateArguments() {
    return stateArguments;
  }

  /** The journal of the handler that is suspended, or null if none is. */
  public @Nullable Journal journal() {
    return journal;
  }

  /** Carries out {@code set}. The running handler keeps the arguments that it began with. */
  public void set(ActorSystem system, State next, Object[] nextArguments) {
    state = next;
    stateArguments = nextArguments;
    if (system.trace != null) {
      system.trace.stateSet(this, nextArguments);
    }
  }

  /** Puts the actor back as it was at an earlier moment, for a scheduler that backtracks. */
  public void restore(
      Dispatcher runner, State earlier, Object[] earlierArguments, @Nullable Journal suspended) {
    dispatcher = runner;
    state = earlier;
    stateArguments = earlierArguments;
    journal = suspended;
  }

  /** Calls a foreign function from this actor's handler; see {@link Dispatcher#call}. */
  public Object call(ForeignFunction function, Object[] operands) {
    return dispatcher.call(this, function, operands);
  }

  /** Forgets the handler that is under way, whose thread has been abandoned. */
  public void dropHandler() {
    journal = null;
  }

  void receive(Envelope envelope, Dispatcher waker) {
    Object newest = arrivals;
    if (envelope.sender == this && newest == null && envelope.topic.takesShortcuts) {
      // The sender is giving this actor its turn, and no arrival could be overtaken.
      append(envelope, envelope, 1);
      return;
    }
    while (true) {
      envelope.next = newest instanceof Envelope older ? older : null;
      envelope.depth = newest instanceof Envelope older ? older.depth + 1 : 1;
      int depth = envelope.depth;
      if (ARRIVALS.compareAndSet(this, newest, envelope)) {
        if (newest == IDLE) {
          waker.wake(this);
        }
        if (depth > waker.farBehind && journal == null) {
          waker.congested = true;
        }
        return;
      }
      newest = arrivals;
    }
  }

  /**
   * Handles {@code least} messages, or with {@code catchUp} all that are here now if they are more.
   */
  public Turn takeTurn(ActorSystem system, Dispatcher runner, int least, boolean catchUp) {
    dispatcher = runner;
    if (journal != null && !resume(system)) {
      return Turn.WAITING;
    }
    takeArrivals();
    for (int left = catchUp ? Math.max(least, taken) : least; ; left--) {
      if (first == null && ARRIVALS.compareAndSet(this, null, IDLE)) {
        return Turn.IDLE;
      }
      if (left == 0) {
        return Turn.UNFINISHED;
      }
      if (first == null) {
        takeArrivals();
      }
      if (!handle(system, takeFirst())) {
        return Turn.WAITING;
      }
    }
  }

  /** The waiting messages, oldest first. The system must be at rest. */
  List<Envelope> inbox() {
    List<Envelope> inbox = new ArrayList<>();
    for (Envelope envelope = arrivals instanceof Envelope newest ? newest : null;
        envelope != null;
        envelope = envelope.next) {
      inbox.add(envelope);
    }
    Collections.reverse(inbox);
    List<Envelope> older = new ArrayList<>();
    for (Envelope envelope = first; envelope != null; envelope = envelope.next) {
      older.add(envelope);
    }
    inbox.addAll(0, older);
    return inbox;
  }

  public int waitingMessages() {
    return taken + (arrivals instanceof Envelope newest ? newest.depth : 0);
  }

  /** One step, under any scheduler: runs the state's handler, and tells whether it ended. */
  public boolean handle(ActorSystem system, Envelope envelope) {
    if (system.isHalting() || retired) {
      return true;
    }
    Closure handler = state.handlerOf(envelope.topic);
    if (system.trace != null) {
      system.trace.delivered(envelope, this, handler != null);
    }
    return handler == null || run(system, handler, stateArguments, envelope.arguments);
  }

  /** The other kind of step: goes on with the handler whose wait is over. */
  public boolean resume(ActorSystem system) {
    Journal stopped = requireNonNull(journal);
    Journal.Invocation invocation = stopped.rewind();
    journal = system.isHalting() ? null : stopped;
    return journal == null
        || run(
            system,
            invocation.handler(),
            invocation.stateArguments(),
            invocation.messageArguments());
  }

  /** Runs a handler, and tells whether it ended; if not, the journal holds what it waits for. */
  private boolean run(ActorSystem system, Closure handler, Object[] ofState, Object[] ofMessage) {
    if (system.isObserved) {
      system.running = this;
    }
    try {
      handler.call3(0, this, ofState, ofMessage);
      if (system.isObserved) {
        system.running = null;
      }
      if (journal != null && journal.isWaiting()) {
        journal.keep(new Journal.Invocation(handler, ofState, ofMessage));
        return false;
      }
      if (state != narrowedFor) {
        narrow(system.subscriptions);
      }
    } catch (Dispatcher.Abandoned lost) {
      throw lost;
    } catch (RuntimeException | Error failure) {
      system.fail(failure);
    }
    journal = null;
    return true;
  }

  @SuppressWarnings(
      "ReferenceEquality") // The states of a class share their interests if they are equal.
  private void narrow(Subscriptions subscriptions) {
    if (state.interests != narrowedFor.interests && subscriptions.filtersDelivery) {
      narrowedFor = state;
      subscriptions.narrow(this);
    }
  }

  private void takeArrivals() {
    if (arrivals == null) {
      return;
    }
    Envelope newest = (Envelope) requireNonNull(ARRIVALS.getAndSet(this, null));
    Envelope oldest = newest;
    Envelope rest = newest.next;
    newest.next = null;
    while (rest != null) {
      Envelope older = rest;
      rest = older.next;
      older.next = oldest;
      oldest = older;
    }
    append(oldest, newest, newest.depth);
  }

  private void append(Envelope oldest, Envelope newest, int count) {
    if (last == null) {
      first = oldest;
    } else {
      last.next = oldest;
    }
    last = newest;
    taken += count;
  }

  private Envelope takeFirst() {
    Envelope envelope = requireNonNull(first);
    first = envelope.next;
    envelope.next = null;
    last = first == null ? null : last;
    taken--;
    return envelope;
  }
}
