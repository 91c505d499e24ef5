package lang.ticktock.actors.model;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.runtime.Closure;
import lang.core.runtime.Noun;

/**
 * An actor class holds the {@link State}s that its instances share. Compiled code builds it where
 * the program defines the class, and programs can pass it around as a value.
 */
@Noun("class")
public final class ActorClass {
  private final String name;

  /** The messages that any of its states handles. */
  public final Set<Topic> topics = new LinkedHashSet<>();

  private final List<State> states = new ArrayList<>();
  State initial = new State("", List.of(), Map.of(), Map.of());
  public final List<String> parameters;

  private ActorClass(String name, List<String> parameters) {
    this.name = name;
    this.parameters = parameters;
  }

  public static ActorClass named(String name, List<String> parameters) {
    return new ActorClass(name, parameters);
  }

  public static State addState(
      ActorClass type,
      String name,
      List<String> parameters,
      boolean isInitial,
      Map<String, Interest> interests,
      Map<String, Interest> stepInterests) {
    State state = new State(name, parameters, interests, stepInterests);
    type.states.add(state);
    type.initial = isInitial ? state : type.initial;
    return state;
  }

  /** Every state must have been added before the first handler is. */
  public static void addHandler(ActorClass type, State state, Topic topic, Closure handler) {
    state.add(topic, handler);
    if (type.topics.add(topic)) {
      for (State any : type.states) {
        Interest interest = any.interests.get(topic.name);
        if (interest instanceof Interest.Any) {
          any.unfilteredTopics.add(topic);
        } else if (interest != null) {
          topic.mayBeAddressed();
        }
      }
    }
  }

  public State initial() {
    return initial;
  }

  public String name() {
    return name;
  }

  @Override
  public String toString() {
    return "<class " + name + ">";
  }
}
