package lang.ticktock.actors.parallel;

import java.util.Collection;
import java.util.concurrent.atomic.AtomicLong;
import lang.ticktock.actors.model.Actor;
import org.jspecify.annotations.Nullable;

/**
 * A run queue holds the ready actors of one {@link Worker}, first in and first out, in a lock-free
 * ring buffer. Only that worker adds to it, but the watcher may steal from it for another worker.
 * An actor that is added cannot be taken before {@link #publish}, so no reply overtakes the send
 * that woke it.
 */
final class RunQueue {
  private final AtomicLong head = new AtomicLong();
  private final AtomicLong tail = new AtomicLong();
  private volatile @Nullable Actor[] ring;

  /** Past the last actor added; those from {@code tail} on are not visible yet. */
  private long added;

  private long forgotten;

  RunQueue(int capacity) {
    ring = new Actor[capacity];
  }

  void add(Actor actor) {
    @Nullable Actor[] slots = ring;
    if (added - head.get() == slots.length) {
      @Nullable Actor[] larger = new Actor[slots.length * 2];
      for (long i = added - slots.length; i < added; i++) {
        larger[slot(i, larger)] = slots[slot(i, slots)];
      }
      slots = larger;
      ring = larger;
    }
    slots[slot(added++, slots)] = actor;
  }

  void publish() {
    tail.lazySet(added);
  }

  @Nullable Actor take() {
    for (long index = head.get(); index < tail.get(); index = head.get()) {
      @Nullable Actor[] slots = ring;
      Actor actor = slots[slot(index, slots)];
      if (head.compareAndSet(index, index + 1)) {
        return actor;
      }
    }
    return null;
  }

  /** Takes up to {@code count} actors, for another worker. */
  void moveTo(Collection<Actor> others, long count) {
    for (long left = count; left > 0; left--) {
      Actor actor = take();
      if (actor != null) {
        others.add(actor);
      }
    }
  }

  /** Lets go of the actors that have been taken. Only the worker calls it, on an empty queue. */
  void forgetTaken() {
    @Nullable Actor[] slots = ring;
    for (long i = Math.max(forgotten, added - slots.length); i < added; i++) {
      slots[slot(i, slots)] = null;
    }
    forgotten = added;
  }

  long size() {
    return tail.get() - head.get();
  }

  /** How many actors have been taken, which shows how fast the worker gets through them. */
  long takenSoFar() {
    return head.get();
  }

  private static int slot(long index, @Nullable Actor[] slots) {
    return (int) index & (slots.length - 1);
  }
}
