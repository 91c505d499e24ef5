package lang.ticktock.actors.model;

import java.util.Collection;
import java.util.PriorityQueue;
import lang.core.value.Nil;

/**
 * A timer queue holds a scheduler's sleeping actors, ordered by the time at which they wake. Actors
 * with equal times keep their order, so that a seeded run can be repeated.
 */
public final class TimerQueue {
  private record Timer(long time, long order, Actor actor) implements Comparable<Timer> {
    @Override
    public int compareTo(Timer other) {
      return time != other.time ? Long.compare(time, other.time) : Long.compare(order, other.order);
    }
  }

  private final PriorityQueue<Timer> queue = new PriorityQueue<>();
  private long added;

  public void add(Actor actor, long time) {
    queue.add(new Timer(time, added++, actor));
  }

  public boolean isEmpty() {
    return queue.isEmpty();
  }

  public long earliest() {
    return queue.element().time();
  }

  /** Moves the actors whose time has come to {@code ready}, and tells whether there were any. */
  public boolean expire(long now, Collection<Actor> ready) {
    int before = ready.size();
    while (!queue.isEmpty() && earliest() <= now) {
      Actor actor = queue.remove().actor();
      Journal.of(actor).answer(Nil.NIL);
      ready.add(actor);
    }
    return ready.size() > before;
  }
}
