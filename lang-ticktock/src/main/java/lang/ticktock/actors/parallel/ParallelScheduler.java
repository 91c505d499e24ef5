package lang.ticktock.actors.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import lang.core.runtime.Context;
import lang.core.runtime.ForeignFunction;
import lang.core.runtime.Stop;
import lang.core.runtime.Threads;
import lang.ticktock.actors.model.Actor;
import lang.ticktock.actors.model.ActorSystem;
import lang.ticktock.actors.model.Journal;
import lang.ticktock.actors.model.Scheduler;
import lang.ticktock.actors.model.TimerQueue;
import lang.ticktock.actors.model.Wait;

/**
 * This is the usual scheduler, which multiplexes actors onto the threads of a {@link WorkerPool}.
 * One more thread, the <em>watcher</em>, does what {@code sysmon} does in Go's runtime: every
 * millisecond it collects the actors that are ready, from the {@link TimerQueue}, the {@link
 * InputQueue} or a slow worker, and hands them to the pool.
 *
 * <p>The system is <em>quiet</em> when no actor is running, ready or suspended. All the threads
 * then end, and the next entry starts new ones. The scheduler's monitor guards every field that is
 * neither volatile nor a concurrent collection.
 */
public final class ParallelScheduler extends Scheduler {
  private final Context context;
  private final WorkerPool pool;
  private final long origin = System.nanoTime();

  /** The actors that an entry has woken, which may not run before its send or declaration ends. */
  private final List<Actor> held = new ArrayList<>();

  /** The actors that are ready, and that no worker has yet. */
  private final List<Actor> incoming = new ArrayList<>();

  private final TimerQueue timers = new TimerQueue();
  private final InputQueue readers;

  /** By owner. Workers read it without the monitor. */
  private final Map<Object, OwnerLock> locks = new ConcurrentHashMap<>();

  /** Whether there is work, from its release until the system falls quiet. */
  private boolean active;

  /** Whether the watcher's thread lives. It can outlast a quiet moment, and then carries on. */
  private boolean hasWatcher;

  /** The id of the thread that started the watcher, which starts the workers. */
  private long starter;

  volatile boolean hasIncoming;

  public ParallelScheduler(ActorSystem system, Context context) {
    super(system);
    this.context = context;
    this.pool = new WorkerPool(system);
    this.readers = new InputQueue(this, system, context);
  }

  @Override
  public synchronized void wake(Actor actor) {
    held.add(actor);
  }

  /** Makes ready an actor whose wait is over. The caller holds the monitor, and notifies it. */
  void resume(Actor actor) {
    incoming.add(actor);
  }

  @Override
  public synchronized void release() {
    // A script engine lets in only the threads that its present caller has started, so a worker
    // that is left from another caller would deadlock if a host function called back.
    while (!active
        && starter != Thread.currentThread().getId()
        && (hasWatcher || !pool.isEmpty())) {
      pause(0);
    }
    incoming.addAll(held);
    held.clear();
    hasIncoming = !incoming.isEmpty();
    active |= hasIncoming;
    if (active && !hasWatcher) {
      Threads.start("scheduler", this::watch);
      hasWatcher = true;
      starter = Thread.currentThread().getId();
    }
    notifyAll();
  }

  @Override
  public synchronized boolean awaitQuiet(long patienceMillis) {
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
  public synchronized void halt() {
    readers.interrupt();
    notifyAll();
  }

  @Override
  public boolean isWorkerThread() {
    return Worker.isCurrent(system);
  }

  @Override
  public double now() {
    return context.seconds();
  }

  /** Called by a worker with an empty queue. Waits for work, and tells whether there is any. */
  synchronized boolean awaitWork(Worker worker) {
    pool.rests(worker);
    while (incoming.isEmpty() && active) {
      if (pool.busy() == 0 && isQuiet()) {
        finish();
      } else {
        try {
          wait();
        } catch (InterruptedException stray) {
          // A host function has left the flag set. The pool counts on this worker, so it stays.
        }
      }
    }
    if (incoming.isEmpty()) {
      pool.leaves();
      notifyAll();
      return false;
    }
    if (pool.busy() == 0) {
      notifyAll();
    }
    pool.begins(worker);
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
    return pool.running() > 1;
  }

  /** Puts aside an actor whose handler has stopped, until its wait is over. */
  void suspend(Actor actor, Worker worker) {
    Wait wait = Journal.of(actor).awaited();
    if (wait instanceof Wait.Sleep sleep) {
      context.out().flush();
      synchronized (this) {
        timers.add(actor, elapsed() + sleep.nanos());
      }
    } else if (wait instanceof Wait.Call call) {
      OwnerLock lock = lockOf(call.function());
      synchronized (this) {
        lock.enqueue(actor);
        wakeNext(lock, worker);
      }
    } else {
      readers.serve(actor, (Wait.Read) wait, worker);
    }
  }

  OwnerLock lockOf(ForeignFunction function) {
    OwnerLock lock = locks.get(function.owner());
    return lock != null ? lock : locks.computeIfAbsent(function.owner(), first -> new OwnerLock());
  }

  synchronized void wakeNext(OwnerLock lock, Worker worker) {
    Actor next = lock.next();
    if (next != null) {
      worker.wake(next);
      worker.release();
    }
  }

  private synchronized void watch() {
    try {
      watchUntilQuiet();
    } finally {
      hasWatcher = false;
      notifyAll();
    }
  }

  private void watchUntilQuiet() {
    while (active) {
      try {
        look();
      } catch (OutOfMemoryError full) {
        system.fail(full);
      }
      boolean onlySleepers = pool.busy() == 0 && incoming.isEmpty() && !timers.isEmpty();
      if (active) {
        pause(
            onlySleepers
                ? Math.max(1, (timers.earliest() - elapsed()) / 1_000_000)
                : pool.busy() == 0 && incoming.isEmpty() ? 0 : 1);
      }
    }
  }

  private void look() {
    long now = elapsed();
    timers.expire(system.isHalting() ? Long.MAX_VALUE : now, incoming);
    if (system.isHalting()) {
      pool.abandonBlocked(incoming);
      readers.dismissAll();
      for (OwnerLock lock : locks.values()) {
        lock.dismissAll(incoming);
      }
    }
    pool.balance(now, incoming);
    if (!incoming.isEmpty()) {
      pool.grow(() -> new Worker(system, this));
      // With every core busy, a worker takes them between two turns.
      hasIncoming = pool.isFull();
      notifyAll();
    } else if (pool.busy() == 0 && isQuiet()) {
      finish();
    }
  }

  private boolean isQuiet() {
    for (OwnerLock lock : locks.values()) {
      if (lock.hasWaiters()) {
        return false;
      }
    }
    return timers.isEmpty() && readers.isEmpty();
  }

  private void finish() {
    active = false;
    locks.clear();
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
