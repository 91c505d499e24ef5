package lang.ticktock.actors;

import java.util.ArrayList;
import java.util.List;
import lang.core.runtime.Context;
import lang.core.runtime.Stop;
import lang.core.runtime.Threads;

/**
 * Runs actors in parallel. A watcher looks every millisecond for actors that are ready, from {@link
 * Alarms}, {@link Readers} or a slow worker, and hands them to the {@link Crew}. All threads end
 * when the system falls quiet. The monitor guards every field.
 */
final class ParallelScheduler extends Scheduler {

  private final ActorSystem system;
  private final Context context;
  private final Crew crew;
  private final long origin = System.nanoTime();

  private final List<Actor> incoming = new ArrayList<>();
  private final Alarms alarms = new Alarms();
  private final Readers readers;
  private boolean active;

  volatile boolean hasIncoming;

  ParallelScheduler(ActorSystem system, Context context) {
    this.system = system;
    this.context = context;
    this.crew =
        new Crew(system.isObserved ? 1 : Math.max(2, Runtime.getRuntime().availableProcessors()));
    this.readers = new Readers(this, system, context);
  }

  @Override
  synchronized void wake(Actor actor) {
    incoming.add(actor);
  }

  @Override
  synchronized void release() {
    hasIncoming = !incoming.isEmpty();
    if (hasIncoming && !active) {
      active = true;
      Threads.start("scheduler", this::watch);
    }
    notifyAll();
  }

  @Override
  synchronized boolean awaitQuiet(long patienceMillis) {
    release();
    long began = elapsed();
    while (active) {
      long left = patienceMillis - (elapsed() - began) / 1_000_000;
      if (left <= 0 && readers.isEmpty()) {
        return false;
      }
      pause(left > 0 ? left : patienceMillis);
    }
    return true;
  }

  @Override
  synchronized void halt() {
    readers.interrupt();
    notifyAll();
  }

  @Override
  double now() {
    return context.seconds();
  }

  /** Called by a worker with an empty queue. Waits for work, and tells whether there is any. */
  synchronized boolean awaitWork(Worker worker) {
    crew.rests(worker);
    while (incoming.isEmpty() && active) {
      if (crew.busy() == 0 && isQuiet()) {
        finish();
      } else {
        pause(0);
      }
    }
    if (incoming.isEmpty()) {
      crew.leaves();
      return false;
    }
    if (crew.busy() == 0) {
      notifyAll();
    }
    crew.begins(worker);
    handOver(worker);
    return true;
  }

  synchronized void handOver(Worker worker) {
    for (Actor actor : incoming) {
      worker.queue.add(actor);
    }
    worker.queue.publish();
    incoming.clear();
    hasIncoming = false;
  }

  synchronized boolean isShared() {
    return crew.busy() > 1;
  }

  void suspend(Actor actor, Worker worker) {
    Journal journal = Journal.of(actor);
    if (journal.awaited() instanceof Wait.Sleep) {
      context.out().flush();
    }
    synchronized (this) {
      if (journal.awaited() instanceof Wait.Sleep sleep) {
        alarms.add(actor, elapsed() + sleep.nanos());
      } else if (readers.serve(actor, (Wait.Read) journal.awaited())) {
        worker.wake(actor);
      }
    }
  }

  private synchronized void watch() {
    while (active) {
      try {
        look();
      } catch (OutOfMemoryError full) {
        system.fail(full);
      }
      boolean onlySleepers = crew.busy() == 0 && incoming.isEmpty() && !alarms.isEmpty();
      if (active) {
        pause(
            onlySleepers
                ? Math.max(1, (alarms.earliest() - elapsed()) / 1_000_000)
                : crew.busy() == 0 && incoming.isEmpty() ? 0 : 1);
      }
    }
  }

  private void look() {
    long now = elapsed();
    alarms.ring(system.halting ? Long.MAX_VALUE : now, incoming);
    if (system.halting) {
      readers.dismissAll();
    }
    crew.relieve(now, incoming);
    if (!incoming.isEmpty()) {
      crew.hire(() -> new Worker(system, this));
      // With every core busy, a worker takes them between two turns.
      hasIncoming = crew.isFull();
      notifyAll();
    } else if (crew.busy() == 0 && isQuiet()) {
      finish();
    }
  }

  private boolean isQuiet() {
    return alarms.isEmpty() && readers.isEmpty();
  }

  private void finish() {
    active = false;
    system.fellQuiet();
    notifyAll();
  }

  private long elapsed() {
    return System.nanoTime() - origin;
  }

  @SuppressWarnings("WaitNotInLoop") // Each caller has the loop.
  private void pause(long millis) {
    try {
      wait(millis);
    } catch (InterruptedException interrupted) {
      throw Stop.cancellation();
    }
  }
}
