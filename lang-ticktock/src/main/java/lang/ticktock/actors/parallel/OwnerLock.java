package lang.ticktock.actors.parallel;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicReference;
import lang.ticktock.actors.model.Actor;
import lang.ticktock.actors.model.Journal;
import org.jspecify.annotations.Nullable;

/**
 * An owner lock is a mutex for actors: it lets one at a time into the foreign functions of one
 * owner, which is a file or a host. The core keeps such calls apart too, but by blocking threads.
 * An actor that fails to take this lock is suspended instead, so any number of them can wait.
 *
 * <p>The lock allows barging: an actor that is woken competes for it again, since handing it over
 * each time would turn even cheap calls into a convoy. Only a waiter that has then lost has the
 * lock handed to it, so that none starves. The scheduler's monitor guards the waiters.
 */
final class OwnerLock {
  private final AtomicReference<@Nullable Actor> holder = new AtomicReference<>();
  private final Deque<Actor> waiters = new ArrayDeque<>();
  private volatile boolean hasWaiters;

  boolean tryAcquire(Actor actor) {
    return holder.compareAndSet(null, actor) || holder.get() == actor;
  }

  /** Frees the lock, and tells whether the caller must see to {@link #next}. */
  boolean release() {
    holder.set(null);
    return hasWaiters;
  }

  boolean hasWaiters() {
    return hasWaiters;
  }

  /** The lock may have been freed since the actor tried it, so {@link #next} must follow. */
  void enqueue(Actor actor) {
    if (Journal.of(actor).isRetry()) {
      waiters.addFirst(actor);
    } else {
      waiters.addLast(actor);
    }
    hasWaiters = true;
  }

  /** Yields the waiter that is to try again, or null if that is up to the lock's new holder. */
  @Nullable Actor next() {
    Actor first = waiters.peek();
    if (first == null) {
      return null;
    }
    boolean mayTry =
        Journal.of(first).isRetry() ? holder.compareAndSet(null, first) : holder.get() == null;
    return mayTry ? removeFirst() : null;
  }

  /** Makes every waiter ready, because the system is halting. */
  void dismissAll(Collection<Actor> ready) {
    while (hasWaiters) {
      ready.add(removeFirst());
    }
  }

  private Actor removeFirst() {
    Actor actor = waiters.remove();
    hasWaiters = !waiters.isEmpty();
    Journal.of(actor).retry();
    return actor;
  }
}
