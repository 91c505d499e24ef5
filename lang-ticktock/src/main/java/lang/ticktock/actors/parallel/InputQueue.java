package lang.ticktock.actors.parallel;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import lang.core.runtime.Context;
import lang.core.runtime.Stop;
import lang.core.runtime.Threads;
import lang.core.value.Nil;
import lang.ticktock.actors.model.Actor;
import lang.ticktock.actors.model.ActorSystem;
import lang.ticktock.actors.model.Journal;
import lang.ticktock.actors.model.Wait;
import org.jspecify.annotations.Nullable;

/**
 * The input queue holds the actors that are suspended in a read. One thread does the blocking reads
 * for them, first come first served, so that no worker waits for input. The scheduler's monitor
 * guards every field that is not volatile.
 */
final class InputQueue {
  private final ParallelScheduler scheduler;
  private final ActorSystem system;
  private final Context context;
  private final Queue<Actor> waiting = new ArrayDeque<>();
  private final AtomicBoolean polling = new AtomicBoolean();
  private @Nullable Thread reading;

  InputQueue(ParallelScheduler scheduler, ActorSystem system, Context context) {
    this.scheduler = scheduler;
    this.system = system;
    this.context = context;
  }

  boolean isEmpty() {
    return waiting.isEmpty();
  }

  /** Answers the actor at once if its text has come, and otherwise queues it. */
  void serve(Actor actor, Wait.Read read, Worker worker) {
    Object text = poll(actor, read, worker);
    if (text != null) {
      Journal.of(actor).answer(text);
      worker.wake(actor);
      return;
    }
    synchronized (scheduler) {
      waiting.add(actor);
      reading = reading != null ? reading : Threads.start("input", this::read);
    }
  }

  /**
   * Even to look at the input blocks while a foreign function reads it. So this is done without the
   * monitor, and by one worker at a time.
   */
  private @Nullable Object poll(Actor actor, Wait.Read read, Worker worker) {
    synchronized (scheduler) {
      if (!waiting.isEmpty() || !polling.compareAndSet(false, true)) {
        return null;
      }
    }
    worker.beginBlocking(actor);
    try {
      synchronized (context.input()) {
        return context.input().isReady(read.count(), read.line()) ? read.block(context) : null;
      }
    } finally {
      polling.set(false);
      worker.endBlocking();
    }
  }

  /** Gives up the read that is under way. */
  void interrupt() {
    if (reading != null) {
      reading.interrupt();
    }
    reading = null;
  }

  void dismissAll() {
    while (!waiting.isEmpty()) {
      answer(Nil.NIL);
    }
  }

  private void read() {
    for (Wait wait = next(null); wait != null; ) {
      Object text = Nil.NIL;
      try {
        text = wait.block(context);
      } catch (RuntimeException | Error failure) {
        if (!Thread.interrupted() && !(failure instanceof Stop stop && stop.isCancellation())) {
          system.fail(failure);
        }
      }
      wait = next(text);
    }
  }

  /** Hands the first reader its {@code text}, if there is any, and yields the next request. */
  private @Nullable Wait next(@Nullable Object text) {
    synchronized (scheduler) {
      if (reading != Thread.currentThread()) {
        return null;
      }
      if (text != null && !waiting.isEmpty()) {
        answer(text);
      }
      reading = waiting.isEmpty() ? null : reading;
      scheduler.notifyAll();
      return waiting.isEmpty() ? null : Journal.of(waiting.element()).awaited();
    }
  }

  private void answer(Object text) {
    Journal.of(waiting.element()).answer(text);
    scheduler.resume(waiting.remove());
  }
}
