package lang.ticktock.explore;

import static lang.ticktock.explore.Future.CUT;
import static lang.ticktock.explore.Future.NOTHING;
import static lang.ticktock.explore.Future.UNLIMITED;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import lang.core.Explorer.Search;
import lang.ticktock.actors.Effect;
import lang.ticktock.actors.Fingerprints;
import lang.ticktock.actors.Schedule;
import lang.ticktock.actors.Stepper;
import lang.ticktock.actors.Stepper.Step;
import lang.ticktock.actors.World;
import org.jspecify.annotations.Nullable;

/**
 * A depth-first search of the orders, in rounds that allow ever more departures from the plain one.
 * Two things keep it small. A world that has been searched is not searched again. And from each
 * world it tries only the steps of one actor, and then of those whom the runs from there show to be
 * its rivals.
 */
final class Exploration {

  /** The references that the worlds of one run may hold together: at most an eighth of the heap. */
  private static final long MOST_HELD = Math.min(32_000_000, Runtime.getRuntime().maxMemory() / 64);

  /**
   * What a step of the current run takes of the stack and the heap, besides its world, in
   * references.
   */
  private static final int STEP_SIZE = 200;

  private final Stepper stepper;
  private final Search search;
  private final Effects effects = new Effects();
  private final KnownWorlds known =
      new KnownWorlds(Math.min(512L << 20, Runtime.getRuntime().maxMemory() / 4));
  private long steps;

  // The current run.
  private final StringBuilder output = new StringBuilder();
  private final SortedMap<Integer, Integer> departures = new TreeMap<>();
  private int depth;
  private long held;

  Exploration(Stepper stepper, Search search) {
    this.stepper = stepper;
    this.search = search;
  }

  void run() {
    World first = stepper.world();
    for (int allowed = 0; visit(first, 0, allowed).departures() != UNLIMITED; ) {
      allowed += 1 + allowed / 4;
    }
    search.finished(steps);
  }

  private Future visit(World world, long outputPrint, int allowed) {
    long print = Fingerprints.mix(outputPrint, world.fingerprint());
    Future future = known.get(print);
    if (future != null && future.departures() >= allowed) {
      return future.equals(CUT) ? cut() : future;
    }
    List<World.Letter> choices = world.choices();
    int size = STEP_SIZE + world.size();
    if (choices.isEmpty()) {
      end(null);
      future = NOTHING;
    } else if (depth == search.maxSteps() || held + size > MOST_HELD) {
      return cut();
    } else {
      known.put(print, CUT);
      held += size;
      future = branch(world, choices, outputPrint, allowed);
      held -= size;
    }
    known.put(print, future);
    return future;
  }

  private Future branch(World world, List<World.Letter> choices, long outputPrint, int allowed) {
    BitSet chosen = new BitSet();
    chosen.set(choices.get(0).receiver);
    BitSet tried = new BitSet();
    List<Effect> now = new ArrayList<>();
    BitSet later = new BitSet();
    boolean isWhole = true;
    boolean isCut = false;
    boolean tryAll = false;
    for (int i = 0; i >= 0; i = next(choices, tried, tryAll ? null : chosen)) {
      if (i > 0 && allowed == 0) {
        isWhole = false;
        break;
      }
      tried.set(i);
      Step step = stepper.take(world, choices.get(i));
      String written = search.takeOutput();
      if (!written.isEmpty()) {
        step.effects().add(new Effect(choices.get(i).receiver, Effect.Kind.WRITES, 0));
      }
      Future after = follow(step, i, written, outputPrint, allowed);
      now.addAll(step.effects());
      for (Effect effect : step.effects()) {
        effects.add(effect, later);
      }
      later.or(after.effects());
      isWhole &= after.departures() == UNLIMITED;
      isCut |= after.isCut();
      // A run that stopped short says nothing of what the other actors would have done.
      tryAll |= step.thrown() != null || after.isCut();
      if (!tryAll && next(choices, tried, chosen) < 0 && tried.cardinality() < choices.size()) {
        effects.addRivals(chosen, choices, now, later);
      }
    }
    return new Future(later, isWhole ? UNLIMITED : allowed, isCut);
  }

  private static int next(List<World.Letter> choices, BitSet tried, @Nullable BitSet chosen) {
    for (int i = tried.nextClearBit(0); i < choices.size(); i = tried.nextClearBit(i + 1)) {
      if (chosen == null || chosen.get(choices.get(i).receiver)) {
        return i;
      }
    }
    return -1;
  }

  private Future follow(Step step, int choice, String written, long outputPrint, int allowed) {
    steps++;
    if (choice > 0) {
      departures.put(depth, choice);
    }
    depth++;
    output.append(written);
    Future after = NOTHING;
    if (step.thrown() == null) {
      long print = outputPrint;
      for (int i = 0; i < written.length(); i++) {
        print = Fingerprints.mix(print, written.charAt(i));
      }
      after = visit(step.world(), print, choice > 0 ? allowed - 1 : allowed);
    } else {
      end(step.thrown());
    }
    output.setLength(output.length() - written.length());
    depth--;
    if (choice > 0) {
      departures.remove(depth);
    }
    return after;
  }

  private void end(@Nullable Throwable thrown) {
    search.ended(output.toString(), thrown, () -> new Schedule(depth, departures).toString());
  }

  private Future cut() {
    search.cut();
    return CUT;
  }
}
