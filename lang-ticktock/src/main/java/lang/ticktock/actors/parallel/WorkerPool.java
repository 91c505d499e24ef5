package lang.ticktock.actors.parallel;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import lang.core.runtime.Threads;
import lang.ticktock.actors.model.Actor;
import lang.ticktock.actors.model.ActorThresholds;

/**
 * The workers, at most one for each core, and the rule for spreading work over them. Small messages
 * are fastest on one core, so only a worker whose turns are long gives up half its queue. The
 * scheduler's monitor guards every field.
 */
final class WorkerPool {
  private final int cores;
  private final Set<Worker> busy = new HashSet<>();
  private int hired;
  private long lastLook;

  WorkerPool(int cores) {
    this.cores = cores;
  }

  int busy() {
    return busy.size();
  }

  boolean isFull() {
    return busy.size() == cores;
  }

  void begins(Worker worker) {
    busy.add(worker);
  }

  void rests(Worker worker) {
    busy.remove(worker);
  }

  void leaves() {
    hired--;
  }

  /** Starts another worker, unless one is resting or no core is free. */
  void hire(Supplier<Worker> worker) {
    if (hired == busy.size() && hired < cores) {
      Threads.startDeep("actors", worker.get());
      hired++;
    }
  }

  /** Moves to {@code spare} the actors that an idle core should take over. */
  void relieve(long now, ActorThresholds thresholds, List<Actor> spare) {
    if (now - lastLook < thresholds.balanceNanos()) {
      return;
    }
    for (Worker worker : busy) {
      long turns = worker.queue.takenSoFar() - worker.lastSeen;
      if (!isFull() && spare.isEmpty() && turns * thresholds.longTurnNanos() < now - lastLook) {
        for (long count = (worker.queue.size() + 1) / 2; count > 0; count--) {
          Actor actor = worker.queue.take();
          if (actor != null) {
            spare.add(actor);
          }
        }
      }
      worker.lastSeen = worker.queue.takenSoFar();
    }
    lastLook = now;
  }
}
