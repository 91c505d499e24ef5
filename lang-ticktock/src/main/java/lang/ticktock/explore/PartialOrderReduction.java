package lang.ticktock.explore;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.ticktock.actors.deterministic.Effect;
import lang.ticktock.actors.deterministic.GlobalState;

/**
 * Partial-order reduction chooses the actors whose steps a search must try from a state, so that
 * independent steps are tried in only one order. It numbers the {@link Effect}s, so that all that
 * can follow a state is a set of bits.
 */
final class PartialOrderReduction {

  private final Map<Effect, Integer> numbers = new HashMap<>();
  private final List<Effect> effects = new ArrayList<>();
  private final List<BitSet> byActor = new ArrayList<>();
  private final Map<Effect.Kind, List<BitSet>> byKindAndSubject = new EnumMap<>(Effect.Kind.class);

  void add(Effect effect, BitSet set) {
    Integer number = numbers.get(effect);
    if (number == null) {
      number = effects.size();
      numbers.put(effect, number);
      effects.add(effect);
      at(byActor, effect.actor()).set(number);
      all(effect.kind(), effect.subject()).set(number);
    }
    set.set(number);
  }

  /**
   * Adds to the chosen actors all whose steps may have to come first: those that later reach a
   * chosen one, end the program, or do what conflicts with a step that a chosen one takes now.
   */
  void addDependentActors(
      BitSet chosen, List<GlobalState.Transition> choices, List<Effect> now, BitSet later) {
    BitSet untested = (BitSet) later.clone();
    BitSet suspect = (BitSet) all(Effect.Kind.ENDS, 0).clone();
    for (Effect step : now) {
      switch (step.kind()) {
        case SENDS -> suspect.or(all(Effect.Kind.LISTENS, step.subject()));
        case LISTENS -> suspect.or(all(Effect.Kind.SENDS, step.subject()));
        case WRITES, DRAWS -> suspect.or(all(step.kind(), step.subject()));
        case REACHES, ENDS -> {}
      }
    }
    for (int actor = chosen.nextSetBit(0); actor >= 0; actor = chosen.nextSetBit(actor + 1)) {
      follow(actor, suspect, untested);
    }
    for (suspect.and(untested); !suspect.isEmpty(); suspect.and(untested)) {
      int number = suspect.nextSetBit(0);
      untested.clear(number);
      Effect effect = effects.get(number);
      if (effect.kind() != Effect.Kind.REACHES || !queuesBehind(effect, choices)) {
        chosen.set(effect.actor());
        follow(effect.actor(), suspect, untested);
      }
    }
  }

  /**
   * Takes in an actor that has been chosen. Its own effects need no more tests, but any actor that
   * can send to it may race with its next step, and so becomes suspect.
   */
  private void follow(int chosen, BitSet suspect, BitSet untested) {
    untested.andNot(at(byActor, chosen));
    suspect.or(all(Effect.Kind.REACHES, chosen));
  }

  /** A message cannot overtake one of the same sender that already waits. */
  private static boolean queuesBehind(Effect reach, List<GlobalState.Transition> choices) {
    for (GlobalState.Transition transition : choices) {
      if (transition.sender == reach.actor() && transition.receiver == reach.subject()) {
        return true;
      }
    }
    return false;
  }

  private BitSet all(Effect.Kind kind, int subject) {
    return at(byKindAndSubject.computeIfAbsent(kind, first -> new ArrayList<>()), subject);
  }

  private static BitSet at(List<BitSet> sets, int index) {
    while (sets.size() <= index) {
      sets.add(new BitSet());
    }
    return sets.get(index);
  }
}
