package lang.ticktock.explore;

import static lang.ticktock.explore.SearchSummary.CUT;
import static lang.ticktock.explore.SearchSummary.NOTHING;
import static lang.ticktock.explore.SearchSummary.UNLIMITED;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import lang.core.Explorer.Search;
import lang.ticktock.actors.deterministic.Effect;
import lang.ticktock.actors.deterministic.Fingerprinter;
import lang.ticktock.actors.deterministic.GlobalState;
import lang.ticktock.actors.deterministic.Schedule;
import lang.ticktock.actors.deterministic.Stepper;
import lang.ticktock.actors.deterministic.Stepper.StepResult;
import org.jspecify.annotations.Nullable;

/**
 * An exploration is a depth-first search of the state space, with iterative deepening on the number
 * of departures from the plain order. Two things keep it small. A state that is in the {@link
 * StateCache} is not searched again. And from each state it tries only the steps of one actor, and
 * then of those that {@link PartialOrderReduction} finds to be dependent on it.
 */
final class Exploration {

  /** The references that the states of one run may hold together: at most an eighth of the heap. */
  private static final long MOST_HELD = Math.min(32_000_000, Runtime.getRuntime().maxMemory() / 64);

  /**
   * What a step of the current run takes of the stack and the heap, besides its state, in
   * references.
   */
  private static final int STEP_SIZE = 200;

  private final Stepper stepper;
  private final Search search;
  private final PartialOrderReduction effects = new PartialOrderReduction();
  private final StateCache known;
  private long steps;

  // The current run.
  private final StringBuilder output = new StringBuilder();
  private final SortedMap<Integer, Integer> departures = new TreeMap<>();
  private int depth;
  private long held;

  Exploration(Stepper stepper, Search search) {
    this.stepper = stepper;
    this.search = search;
    this.known =
        new StateCache(
            Math.min(stepper.thresholds().stateCacheBytes(), Runtime.getRuntime().maxMemory() / 4));
  }

  void run() {
    GlobalState first = stepper.state();
    for (int allowed = 0; visit(first, 0, allowed).departures() != UNLIMITED; ) {
      allowed += 1 + allowed / 4;
    }
    search.finished(steps);
  }

  private SearchSummary visit(GlobalState state, long outputFingerprint, int allowed) {
    long fingerprint = Fingerprinter.mix(outputFingerprint, state.fingerprint());
    SearchSummary summary = known.get(fingerprint);
    if (summary != null && summary.departures() >= allowed) {
      return summary.equals(CUT) ? cut() : summary;
    }
    List<GlobalState.Transition> choices = state.choices();
    int size = STEP_SIZE + state.size();
    if (choices.isEmpty()) {
      end(null);
      summary = NOTHING;
    } else if (depth == search.maxSteps() || held + size > MOST_HELD) {
      return cut();
    } else {
      known.put(fingerprint, CUT);
      held += size;
      summary = branch(state, choices, outputFingerprint, allowed);
      held -= size;
    }
    known.put(fingerprint, summary);
    return summary;
  }

  private SearchSummary branch(
      GlobalState state,
      List<GlobalState.Transition> choices,
      long outputFingerprint,
      int allowed) {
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
      StepResult step = stepper.take(state, choices.get(i));
      String written = search.takeOutput();
      if (!written.isEmpty()) {
        step.effects().add(new Effect(choices.get(i).receiver, Effect.Kind.WRITES, 0));
      }
      SearchSummary after = follow(step, i, written, outputFingerprint, allowed);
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
        effects.addDependentActors(chosen, choices, now, later);
      }
    }
    return new SearchSummary(later, isWhole ? UNLIMITED : allowed, isCut);
  }

  private static int next(
      List<GlobalState.Transition> choices, BitSet tried, @Nullable BitSet chosen) {
    for (int i = tried.nextClearBit(0); i < choices.size(); i = tried.nextClearBit(i + 1)) {
      if (chosen == null || chosen.get(choices.get(i).receiver)) {
        return i;
      }
    }
    return -1;
  }

  private SearchSummary follow(
      StepResult step, int choice, String written, long outputFingerprint, int allowed) {
    steps++;
    if (choice > 0) {
      departures.put(depth, choice);
    }
    depth++;
    output.append(written);
    SearchSummary after = NOTHING;
    if (step.thrown() == null) {
      long fingerprint = outputFingerprint;
      for (int i = 0; i < written.length(); i++) {
        fingerprint = Fingerprinter.mix(fingerprint, written.charAt(i));
      }
      after = visit(step.state(), fingerprint, choice > 0 ? allowed - 1 : allowed);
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

  private SearchSummary cut() {
    search.cut();
    return CUT;
  }
}
