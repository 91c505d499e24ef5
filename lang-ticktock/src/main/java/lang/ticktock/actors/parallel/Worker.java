package lang.ticktock.actors.parallel;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import lang.core.runtime.ForeignFunction;
import lang.core.runtime.Stop;
import lang.ticktock.actors.model.Actor;
import lang.ticktock.actors.model.ActorSystem;
import lang.ticktock.actors.model.ActorThresholds;
import lang.ticktock.actors.model.Dispatcher;
import lang.ticktock.actors.model.Wait;
import org.jspecify.annotations.Nullable;

/**
 * A worker is a thread that takes actors from its own {@link RunQueue} and gives each a turn. The
 * actors that their messages wake go on the same queue, so a message rarely crosses cores.
 */
final class Worker extends Dispatcher implements Runnable {
  /** The system that this thread works for. */
  private static final ThreadLocal<ActorSystem> SERVED = new ThreadLocal<>();

  final RunQueue queue;

  /** What {@link RunQueue#takenSoFar} was when the scheduler last looked. */
  long lastSeen;

  /** The actor for which this thread is in a call that may block, if it is in one. */
  private final AtomicReference<@Nullable Actor> blockedFor = new AtomicReference<>();

  private @Nullable Thread thread;

  private final ActorSystem system;
  private final ActorThresholds thresholds;
  private final ParallelScheduler scheduler;

  Worker(ActorSystem system, ParallelScheduler scheduler) {
    this.system = system;
    this.thresholds = system.thresholds();
    this.queue = new RunQueue(thresholds.queueCapacity());
    this.farBehind = thresholds.farBehind();
    this.scheduler = scheduler;
  }

  @Override
  public void wake(Actor actor) {
    queue.add(actor);
  }

  @Override
  public void release() {
    queue.publish();
  }

  @Override
  public Object call(Actor caller, ForeignFunction function, Object[] arguments) {
    if (system.isHalting()) {
      throw Stop.cancellation();
    }
    OwnerLock lock = scheduler.lockOf(function);
    if (!lock.tryAcquire(caller)) {
      return new Wait.Call(function, arguments);
    }
    beginBlocking(caller);
    try {
      return function.apply(arguments);
    } finally {
      // An abandoned worker ends here and keeps the lock. The scheduler drops all locks at a halt.
      endBlocking();
      if (lock.release()) {
        scheduler.wakeNext(lock, this);
      }
    }
  }

  /**
   * Lets the pool replace this worker if it stays long in what follows, or abandon it at a halt.
   */
  void beginBlocking(Actor actor) {
    blockedFor.lazySet(actor);
  }

  void endBlocking() {
    if (blockedFor.getAndSet(null) == null) {
      throw new Abandoned();
    }
  }

  boolean mayBeBlocked() {
    return blockedFor.get() != null;
  }

  /**
   * If the worker is still in its call, interrupts that and yields the actor. The thread then ends
   * as soon as the call does.
   */
  @Nullable Actor abandon() {
    Actor actor = blockedFor.getAndSet(null);
    if (actor != null) {
      requireNonNull(thread).interrupt();
      actor.dropHandler();
    }
    return actor;
  }

  static boolean isCurrent(ActorSystem system) {
    return SERVED.get() == system;
  }

  @Override
  public void run() {
    SERVED.set(system);
    thread = Thread.currentThread();
    while (scheduler.awaitWork(this)) {
      try {
        for (Actor actor = queue.take(); actor != null; actor = queue.take()) {
          giveTurn(actor);
        }
        queue.forgetTaken();
      } catch (Abandoned lost) {
        return;
      } catch (RuntimeException | Error failure) {
        system.fail(failure);
      }
    }
  }

  private void giveTurn(Actor actor) {
    Actor.Turn turn = actor.takeTurn(system, this, thresholds.turnLength(), true);
    if (turn == Actor.Turn.WAITING) {
      scheduler.suspend(actor, this);
    }
    // An actor that only produces must not fill the heap faster than another core can empty it.
    boolean throttles =
        congested
            && turn == Actor.Turn.UNFINISHED
            && actor.waitingMessages() < thresholds.turnLength()
            && scheduler.isShared();
    congested = false;
    if (scheduler.hasIncoming) {
      scheduler.handOver(this);
    }
    if (turn == Actor.Turn.UNFINISHED) {
      queue.add(actor);
    }
    queue.publish();
    if (throttles) {
      LockSupport.parkNanos(thresholds.throttleNanos());
    }
  }
}
