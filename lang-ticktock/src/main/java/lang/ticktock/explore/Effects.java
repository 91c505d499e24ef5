package lang.ticktock.explore;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.ticktock.actors.Effect;
import lang.ticktock.actors.World;

/** Numbers the effects, so that all that can follow a world is a set of bits. */
final class Effects {
  private final Map<Effect, Integer> numbers = new HashMap<>();
  private final List<Effect> effects = new ArrayList<>();

  void add(Effect effect, BitSet set) {
    Integer number = numbers.get(effect);
    if (number == null) {
      number = effects.size();
      numbers.put(effect, number);
      effects.add(effect);
    }
    set.set(number);
  }

  /**
   * Adds to the chosen actors all whose steps may have to come first: those that later reach a
   * chosen one, end the program, or do what conflicts with a step that a chosen one takes now.
   */
  void addRivals(BitSet chosen, List<World.Letter> choices, List<Effect> now, BitSet later) {
    for (int before = -1; before != chosen.cardinality(); ) {
      before = chosen.cardinality();
      for (int i = later.nextSetBit(0); i >= 0; i = later.nextSetBit(i + 1)) {
        Effect effect = effects.get(i);
        if (!chosen.get(effect.actor())
            && (effect.kind() == Effect.Kind.REACHES
                ? chosen.get(effect.subject()) && !queuesBehind(effect, choices)
                : effect.kind() == Effect.Kind.ENDS
                    || now.stream().anyMatch(step -> conflict(effect, step)))) {
          chosen.set(effect.actor());
        }
      }
    }
  }

  /** A message cannot overtake one of the same sender that already waits. */
  private static boolean queuesBehind(Effect reach, List<World.Letter> choices) {
    for (World.Letter letter : choices) {
      if (letter.sender == reach.actor() && letter.receiver == reach.subject()) {
        return true;
      }
    }
    return false;
  }

  /** Whether it matters which of two steps, of different actors, comes first. */
  private static boolean conflict(Effect one, Effect other) {
    return switch (one.kind()) {
      case REACHES -> false;
      case SENDS -> other.kind() == Effect.Kind.LISTENS && other.subject() == one.subject();
      case LISTENS -> other.kind() == Effect.Kind.SENDS && other.subject() == one.subject();
      case WRITES, DRAWS -> other.kind() == one.kind();
      case ENDS -> true;
    };
  }
}
