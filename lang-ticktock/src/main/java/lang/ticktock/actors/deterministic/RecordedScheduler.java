package lang.ticktock.actors.deterministic;

import java.util.ArrayDeque;
import java.util.Queue;
import lang.core.runtime.Context;
import lang.ticktock.actors.model.Actor;
import lang.ticktock.actors.model.ActorSystem;
import lang.ticktock.actors.model.Journal;
import lang.ticktock.actors.model.Scheduler;
import lang.ticktock.actors.model.TimerQueue;
import lang.ticktock.actors.model.Wait;

/**
 * This is the scheduler of a debugged run. It gives the actors their turns in order, on the
 * caller's thread, and lets them really sleep and read. All that its order depends on is the clock
 * and whether input is ready, and it asks the context for both, so a debugger's replay has the
 * same.
 */
public final class RecordedScheduler extends Scheduler {
  private static final long NANOS_PER_MILLI = 1_000_000;

  /** How often it looks for input while it has nothing else to do. */
  private static final long POLL_MILLIS = 10;

  private final Context context;
  private final Queue<Actor> ready = new ArrayDeque<>();
  private final Queue<Actor> readers = new ArrayDeque<>();

  /** By the context's running time, in nanoseconds. */
  private final TimerQueue timers = new TimerQueue();

  public RecordedScheduler(ActorSystem system, Context context) {
    super(system);
    this.context = context;
  }

  @Override
  public void wake(Actor actor) {
    ready.add(actor);
  }

  @Override
  public boolean awaitQuiet(long patienceMillis) {
    while (!system.isHalting() && !(ready.isEmpty() && timers.isEmpty() && readers.isEmpty())) {
      long idleMillis = Math.min(wakeSleepers(), serveReaders());
      if (ready.isEmpty()) {
        context.sleep(idleMillis / 1e3);
      } else {
        giveTurn(ready.remove());
      }
    }
    return true;
  }

  /**
   * Wakes the sleepers whose time has come, and yields the milliseconds after which it must be
   * called again.
   */
  private long wakeSleepers() {
    if (timers.isEmpty()) {
      return Long.MAX_VALUE;
    }
    long now = context.runningMillis() * NANOS_PER_MILLI;
    timers.expire(now, ready);
    return timers.isEmpty() ? Long.MAX_VALUE : (timers.earliest() - now) / NANOS_PER_MILLI + 1;
  }

  /**
   * Answers the readers whose input is ready, in the order in which they came, and yields the
   * milliseconds after which it must be called again.
   */
  private long serveReaders() {
    while (!readers.isEmpty()) {
      Journal journal = Journal.of(readers.element());
      Wait.Read read = (Wait.Read) journal.awaited();
      if (!context.input().isReady(read.count(), read.line())) {
        return POLL_MILLIS;
      }
      journal.answer(read.block(context));
      ready.add(readers.remove());
    }
    return Long.MAX_VALUE;
  }

  private void giveTurn(Actor actor) {
    Actor.Turn turn = actor.takeTurn(system, this, system.thresholds().turnLength(), true);
    if (turn == Actor.Turn.UNFINISHED) {
      ready.add(actor);
    } else if (turn == Actor.Turn.WAITING
        && Journal.of(actor).awaited() instanceof Wait.Sleep sleep) {
      // The clock is rounded down, and no sleep may be too short.
      long now = context.runningMillis() + (sleep.nanos() > 0 ? 1 : 0);
      timers.add(actor, now * NANOS_PER_MILLI + sleep.nanos());
    } else if (turn == Actor.Turn.WAITING) {
      context.out().flush();
      readers.add(actor);
    }
  }

  @Override
  public void halt() {}

  @Override
  public double now() {
    return context.seconds();
  }
}
