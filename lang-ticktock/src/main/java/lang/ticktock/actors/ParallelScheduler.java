package lang.ticktock.actors;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import lang.core.runtime.Context;
import lang.core.runtime.Stop;
import lang.core.runtime.Threads;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * Runs actors on up to one worker for each core. Small messages are fastest on one core, so work
 * spreads only when it pays: a watcher looks every millisecond, and takes half the queue of a
 * worker whose turns are long. All threads end when the system falls quiet. The monitor guards
 * every field.
 */
final class ParallelScheduler extends Scheduler {
  private static final long LOOK_NANOS = 1_000_000;

  /** Turns shorter than this cost less than moving them to another core. */
  private static final long LONG_TURN_NANOS = 2000;

  private final ActorSystem system;
  private final Context context;
  private final int cores = Math.max(2, Runtime.getRuntime().availableProcessors());
  private final long origin = System.nanoTime();
  private final Set<Worker> busy = new HashSet<>();
  private final List<Actor> incoming = new ArrayList<>();
  private final Alarms alarms = new Alarms();
  private final Queue<Actor> readers = new ArrayDeque<>();
  private @Nullable Thread reading;
  private int workers;
  private boolean active;
  private long lastLook;

  volatile boolean hasIncoming;

  ParallelScheduler(ActorSystem system, Context context) {
    this.system = system;
    this.context = context;
  }

  /** Only the thread that runs the program's top level wakes actors from outside. */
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
    if (reading != null) {
      reading.interrupt();
    }
    reading = null;
    notifyAll();
  }

  @Override
  double now() {
    return context.seconds();
  }

  /** Called by a worker with an empty queue. Waits for work, and tells whether there is any. */
  synchronized boolean awaitWork(Worker worker) {
    busy.remove(worker);
    while (incoming.isEmpty() && active) {
      if (busy.isEmpty() && isQuiet()) {
        finish();
      } else {
        pause(0);
      }
    }
    if (incoming.isEmpty()) {
      workers--;
      return false;
    }
    if (busy.isEmpty()) {
      notifyAll();
    }
    busy.add(worker);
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
    return busy.size() > 1;
  }

  void suspend(Actor actor, Worker worker) {
    Journal journal = Journal.of(actor);
    if (journal.awaited() instanceof Wait.Sleep) {
      context.out().flush();
    }
    synchronized (this) {
      if (journal.awaited() instanceof Wait.Sleep sleep) {
        alarms.add(actor, elapsed() + sleep.nanos());
      } else if (readers.isEmpty()
          && journal.awaited() instanceof Wait.Read read
          && context.input().isReady(read.count(), read.line())) {
        journal.answer(read.block(context));
        worker.wake(actor);
      } else {
        readers.add(actor);
        reading = reading != null ? reading : Threads.start("input", this::read);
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
      boolean onlySleepers = busy.isEmpty() && incoming.isEmpty() && !alarms.isEmpty();
      if (active) {
        pause(
            onlySleepers
                ? Math.max(1, (alarms.earliest() - elapsed()) / 1_000_000)
                : busy.isEmpty() && incoming.isEmpty() ? 0 : 1);
      }
    }
  }

  private void look() {
    long now = elapsed();
    alarms.ring(system.halting ? Long.MAX_VALUE : now, incoming);
    while (system.halting && !readers.isEmpty()) {
      answer(Nil.NIL);
    }
    if (now - lastLook >= LOOK_NANOS) {
      for (Worker worker : busy) {
        relieve(worker, now - lastLook);
      }
      lastLook = now;
    }
    if (!incoming.isEmpty()) {
      if (workers == busy.size() && workers < cores) {
        workers++;
        Threads.startDeep("actors", new Worker(system, this));
      }
      // With every core busy, a worker takes them between two turns.
      hasIncoming = busy.size() == cores;
      notifyAll();
    } else if (busy.isEmpty() && isQuiet()) {
      finish();
    }
  }

  private void relieve(Worker worker, long interval) {
    long turns = worker.queue.takenSoFar() - worker.lastSeen;
    if (busy.size() < cores && incoming.isEmpty() && turns * LONG_TURN_NANOS < interval) {
      for (long count = (worker.queue.size() + 1) / 2; count > 0; count--) {
        Actor actor = worker.queue.take();
        if (actor != null) {
          incoming.add(actor);
        }
      }
    }
    worker.lastSeen = worker.queue.takenSoFar();
  }

  /** Serves the actors that wait for input, one after another. */
  private void read() {
    for (Wait wait = nextRead(null); wait != null; ) {
      Object text = Nil.NIL;
      try {
        text = wait.block(context);
      } catch (RuntimeException | Error failure) {
        if (!Thread.interrupted() && !(failure instanceof Stop stop && stop.isCancellation())) {
          system.fail(failure);
        }
      }
      wait = nextRead(text);
    }
  }

  /** Hands the first reader its {@code text}, if there is any, and yields the next request. */
  private synchronized @Nullable Wait nextRead(@Nullable Object text) {
    if (reading != Thread.currentThread()) {
      return null;
    }
    if (text != null && !readers.isEmpty()) {
      answer(text);
    }
    reading = readers.isEmpty() ? null : reading;
    notifyAll();
    return readers.isEmpty() ? null : Journal.of(readers.element()).awaited();
  }

  private void answer(Object text) {
    Journal.of(readers.element()).answer(text);
    incoming.add(readers.remove());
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
