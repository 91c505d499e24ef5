package lang.ticktock.actors.deterministic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import lang.core.runtime.Context;
import lang.core.value.NumberBuiltins;
import lang.ticktock.actors.model.Actor;
import lang.ticktock.actors.model.ActorSystem;
import lang.ticktock.actors.model.Journal;
import lang.ticktock.actors.model.Scheduler;
import lang.ticktock.actors.model.TimerQueue;
import lang.ticktock.actors.model.Wait;

/**
 * This is the scheduler of {@code --schedule-seed}. It runs one message at a time on the caller's
 * thread, and picks each next actor with a seeded random generator. Its clock is virtual, so a
 * sleep takes no real time.
 */
public final class SeededScheduler extends Scheduler {
  private static final long NANOS_PER_MESSAGE = 1000;

  /** Busy actors speed the clock up, so that a long sleep among them takes no real time either. */
  private static final long ACCELERATION = 100_000;

  private final Context context;
  private final SplittableRandom order;
  private final List<Actor> ready = new ArrayList<>();
  private final TimerQueue timers = new TimerQueue();
  private final long startSecond;
  private long clock;
  private long lastTimer;

  public SeededScheduler(ActorSystem system, Context context, long seed) {
    super(system);
    this.context = context;
    this.order = new SplittableRandom(seed);
    this.startSecond = context.now().getEpochSecond();
    NumberBuiltins.seed(context, (double) seed);
  }

  @Override
  public void wake(Actor actor) {
    ready.add(actor);
  }

  @Override
  public boolean awaitQuiet(long patienceMillis) {
    while (!system.isHalting() && !(ready.isEmpty() && timers.isEmpty())) {
      lastTimer = timers.isEmpty() ? clock : lastTimer;
      clock =
          ready.isEmpty()
              ? Math.max(clock, timers.earliest())
              : clock + Math.max(NANOS_PER_MESSAGE, (clock - lastTimer) / ACCELERATION);
      lastTimer = timers.expire(clock, ready) ? clock : lastTimer;
      Collections.swap(ready, order.nextInt(ready.size()), ready.size() - 1);
      step(ready.remove(ready.size() - 1));
    }
    return true;
  }

  private void step(Actor actor) {
    Actor.Turn turn = actor.takeTurn(system, this, actor.journal() == null ? 1 : 0, false);
    Wait wait = turn == Actor.Turn.WAITING ? Journal.of(actor).awaited() : null;
    if (wait instanceof Wait.Sleep sleep) {
      timers.add(actor, clock + sleep.nanos());
    } else if (turn != Actor.Turn.IDLE) {
      if (wait != null) {
        Journal.of(actor).answer(wait.block(context));
      }
      ready.add(actor);
    }
  }

  @Override
  public void halt() {}

  @Override
  public double now() {
    return startSecond + clock / 1e9;
  }
}
