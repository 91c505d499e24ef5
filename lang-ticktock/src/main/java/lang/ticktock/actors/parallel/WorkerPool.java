package lang.ticktock.actors.parallel;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import lang.core.runtime.Threads;
import lang.ticktock.actors.model.Actor;
import lang.ticktock.actors.model.ActorSystem;

/**
 * The pool starts the scheduler's {@link Worker}s and balances the load between them. Small
 * messages are fastest on one core, so only a worker whose turns are long gives up half its queue.
 *
 * <p>One worker runs for each core. A worker that stays in a foreign call does not count: as Go's
 * runtime does for a system call, the pool takes its whole queue and starts another in its place.
 * So a cheap call costs no change of thread, and each {@link OwnerLock} ties up at most one thread.
 * The scheduler's monitor guards every field.
 */
final class WorkerPool {
  private final ActorSystem system;
  private final int cores;
  private final Set<Worker> busy = new HashSet<>();

  /** The busy workers that were slow and in a foreign call when the pool last looked. */
  private final Set<Worker> blocked = new HashSet<>();

  private int started;
  private long lastLook;

  WorkerPool(ActorSystem system) {
    this.system = system;
    this.cores = system.isObserved ? 1 : Math.max(2, Runtime.getRuntime().availableProcessors());
  }

  /** How many workers have work. */
  int busy() {
    return busy.size();
  }

  /** How many of those are not blocked. */
  int running() {
    return busy.size() - blocked.size();
  }

  /** Whether every worker has left. */
  boolean isEmpty() {
    return started == 0;
  }

  boolean isFull() {
    return running() >= cores;
  }

  void begins(Worker worker) {
    busy.add(worker);
  }

  void rests(Worker worker) {
    busy.remove(worker);
    blocked.remove(worker);
  }

  void leaves() {
    started--;
  }

  /** Starts another worker, unless one is resting or no core is free. */
  void grow(Supplier<Worker> worker) {
    if (started == busy.size() && !isFull()) {
      Threads.startDeep("actors", worker.get());
      started++;
    }
  }

  /** Moves to {@code ready} the actors that another worker should take over. */
  void balance(long now, List<Actor> ready) {
    if (now - lastLook < system.thresholds().balanceNanos()) {
      return;
    }
    blocked.clear();
    for (Worker worker : busy) {
      if (!system.isObserved && worker.mayBeBlocked() && isSlow(worker, now)) {
        blocked.add(worker);
        worker.queue.moveTo(ready, worker.queue.size());
      }
    }
    for (Worker worker : busy) {
      if (!isFull() && ready.isEmpty() && isSlow(worker, now)) {
        worker.queue.moveTo(ready, (worker.queue.size() + 1) / 2);
      }
      worker.lastSeen = worker.queue.takenSoFar();
    }
    lastLook = now;
  }

  /**
   * Gives up the blocked workers, whose calls may never end, and moves their actors to {@code
   * ready}.
   */
  void abandonBlocked(List<Actor> ready) {
    for (Worker worker : List.copyOf(blocked)) {
      Actor actor = worker.abandon();
      if (actor != null) {
        ready.add(actor);
        worker.queue.moveTo(ready, worker.queue.size());
        rests(worker);
        leaves();
      }
    }
  }

  private boolean isSlow(Worker worker, long now) {
    long turns = worker.queue.takenSoFar() - worker.lastSeen;
    return turns * system.thresholds().longTurnNanos() < now - lastLook;
  }
}
