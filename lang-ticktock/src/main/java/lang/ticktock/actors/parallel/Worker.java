package lang.ticktock.actors.parallel;

import java.util.concurrent.locks.LockSupport;
import lang.ticktock.actors.model.Actor;
import lang.ticktock.actors.model.ActorSystem;
import lang.ticktock.actors.model.ActorThresholds;
import lang.ticktock.actors.model.Dispatcher;

/**
 * A thread that gives actors their turns. It keeps the actors that they wake, so a message rarely
 * crosses cores.
 */
final class Worker extends Dispatcher implements Runnable {
  /** The system that this thread works for. */
  private static final ThreadLocal<ActorSystem> SERVED = new ThreadLocal<>();

  final RunQueue queue;

  /** What {@link RunQueue#takenSoFar} was when the scheduler last looked. */
  long lastSeen;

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

  static boolean isCurrent(ActorSystem system) {
    return SERVED.get() == system;
  }

  @Override
  public void run() {
    SERVED.set(system);
    while (scheduler.awaitWork(this)) {
      try {
        for (Actor actor = queue.take(); actor != null; actor = queue.take()) {
          giveTurn(actor);
        }
        queue.forgetTaken();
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
