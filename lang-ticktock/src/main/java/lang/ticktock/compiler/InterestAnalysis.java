package lang.ticktock.compiler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.source.Name;
import lang.core.symbol.Symbol;
import lang.core.symbol.SymbolIndex;
import lang.ticktock.actors.model.ActorThresholds;
import lang.ticktock.actors.model.Interest;
import lang.ticktock.syntax.Ast;
import lang.ticktock.syntax.Ast.ClassDefinition;
import lang.ticktock.syntax.Ast.Handler;
import lang.ticktock.syntax.Ast.SetState;
import lang.ticktock.syntax.Ast.StateDefinition;

/** Finds, for each state of a class, which messages can still make an actor in it do anything. */
final class InterestAnalysis {
  // A message without an interest is no step of a schedule, and users store schedules. So for
  // them these two numbers are part of the format v1, as is all that this analysis can prove.
  private static final int V1_ADDRESS_CANDIDATES = 8;
  private static final int V1_MOST_STATES = 100;

  /** One state's interests by message: those by which this run delivers, and those of schedules. */
  record Interests(Map<String, Interest> ofDelivery, Map<String, Interest> ofSteps) {}

  /** A state, with the place of the address among its parameters or those of the class. */
  private record AddressSlot(String state, int parameter, boolean ofState) {}

  private final ClassDefinition type;
  private final SymbolIndex index;
  private final Map<String, StateDefinition> states = new HashMap<>();
  private final Map<String, List<SetState>> exits = new HashMap<>();
  private final Map<String, Map<String, Handler>> handlers = new HashMap<>();

  /** The messages that each state, or one that can follow it, handles. */
  private final Map<String, Set<String>> heard = new HashMap<>();

  private final Map<Map<String, Interest>, Map<String, Interest>> shared = new HashMap<>();
  private final Map<String, Interest> everything = new HashMap<>();

  InterestAnalysis(ClassDefinition type, SymbolIndex index) {
    this.type = type;
    this.index = index;
    for (StateDefinition state : type.states()) {
      List<SetState> sets = new ArrayList<>();
      Map<String, Handler> own = new HashMap<>();
      for (Handler handler : state.handlers()) {
        own.put(handler.name().text(), handler);
        everything.put(handler.name().text(), Interest.Any.ANY);
        findSets(handler.commands(), sets);
      }
      states.put(state.name().text(), state);
      exits.put(state.name().text(), sets);
      handlers.put(state.name().text(), own);
    }
  }

  Interests of(StateDefinition state, ActorThresholds thresholds) {
    Map<String, Interest> ofSteps = of(state, V1_ADDRESS_CANDIDATES, V1_MOST_STATES);
    return new Interests(
        thresholds.addressCandidates() == V1_ADDRESS_CANDIDATES
                && thresholds.mostStates() == V1_MOST_STATES
            ? ofSteps
            : of(state, thresholds.addressCandidates(), thresholds.mostStates()),
        ofSteps);
  }

  /** Equal results are one object, so that an actor can tell at once that nothing has changed. */
  private Map<String, Interest> of(StateDefinition state, int candidates, int mostStates) {
    if (states.size() > mostStates) {
      return everything;
    }
    Map<String, Interest> interests = new HashMap<>();
    for (String message : heardFrom(state.name().text())) {
      interests.put(message, interest(state, message, candidates));
    }
    shared.putIfAbsent(interests, interests);
    return requireNonNull(shared.get(interests));
  }

  private Interest interest(StateDefinition state, String message, int candidates) {
    int arguments = 0;
    for (Map<String, Handler> own : handlers.values()) {
      Handler handler = own.get(message);
      arguments = handler == null ? arguments : Math.max(arguments, handler.parameters().size());
    }
    int ofClass = type.parameters().size();
    for (int argument = 0; argument < Math.min(arguments, candidates); argument++) {
      for (int i = 0; i < Math.min(ofClass + state.parameters().size(), candidates); i++) {
        AddressSlot slot =
            new AddressSlot(state.name().text(), i < ofClass ? i : i - ofClass, i >= ofClass);
        if (isGuarded(message, argument, slot, new ArrayList<>())) {
          return new Interest.Addressed(argument, slot.parameter(), slot.ofState());
        }
      }
    }
    return Interest.Any.ANY;
  }

  /**
   * Whether from here on the message does nothing unless its argument equals the value at the slot.
   */
  private boolean isGuarded(
      String message, int argument, AddressSlot slot, List<AddressSlot> seen) {
    for (AddressSlot other : seen) {
      if (other.state().equals(slot.state()) && other.parameter() == slot.parameter()) {
        return true;
      }
    }
    seen.add(slot);
    List<Name> parameters =
        slot.ofState() ? requireNonNull(states.get(slot.state())).parameters() : type.parameters();
    if (slot.parameter() < 0 || slot.parameter() >= parameters.size()) {
      return false;
    }
    Symbol address = index.symbolOf(parameters.get(slot.parameter()));
    Handler handler = requireNonNull(handlers.get(slot.state())).get(message);
    boolean guarded =
        handler == null
            || (argument < handler.parameters().size()
                && new GuardAnalysis(
                        index, index.symbolOf(handler.parameters().get(argument)), address)
                    .isIdle(handler.commands()));
    for (SetState set : requireNonNull(exits.get(slot.state()))) {
      AddressSlot next =
          new AddressSlot(
              set.state().text(),
              slot.ofState() ? positionOf(address, set) : slot.parameter(),
              slot.ofState());
      guarded =
          guarded
              && (!heardFrom(next.state()).contains(message)
                  || isGuarded(message, argument, next, seen));
    }
    return guarded;
  }

  private int positionOf(Symbol address, SetState set) {
    int position = set.arguments().size() - 1;
    while (position >= 0
        && !(set.arguments().get(position) instanceof Ast.Variable passed
            && index.symbolOf(passed.name()) == address)) {
      position--;
    }
    return position;
  }

  private Set<String> heardFrom(String start) {
    Set<String> messages = heard.get(start);
    if (messages == null) {
      messages = new HashSet<>();
      Set<String> reached = new HashSet<>(Set.of(start));
      for (Deque<String> open = new ArrayDeque<>(reached); !open.isEmpty(); ) {
        String state = open.pop();
        messages.addAll(requireNonNull(handlers.get(state)).keySet());
        for (SetState set : requireNonNull(exits.get(state))) {
          if (reached.add(set.state().text())) {
            open.push(set.state().text());
          }
        }
      }
      heard.put(start, messages);
    }
    return messages;
  }

  private static void findSets(List<Ast> nodes, List<SetState> sets) {
    for (Ast node : nodes) {
      if (node instanceof SetState set) {
        sets.add(set);
      }
      findSets(node.parts(), sets);
    }
  }
}
