package lang.ticktock.compiler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.Unit;
import lang.core.source.Name;
import lang.core.symbol.Symbol;
import lang.ticktock.actors.RunFlags;
import lang.ticktock.syntax.Ast;
import lang.ticktock.syntax.Ast.ClassDefinition;
import lang.ticktock.syntax.Ast.Handler;
import lang.ticktock.syntax.Ast.StateDefinition;

/**
 * Matches sends with handlers. A message is one symbol for the whole program, which each handler
 * declares.
 */
final class MessageChecker {
  private static final int MOST_ADVISED = 100;

  private final Unit unit;
  private final String firstMessage;
  private final List<ClassDefinition> classes = new ArrayList<>();
  private final Map<String, Symbol> handled = new LinkedHashMap<>();
  private int advised;

  MessageChecker(List<Ast> program, Unit unit) {
    this.unit = unit;
    this.firstMessage = RunFlags.firstMessage(unit.host());
    for (Ast item : program) {
      if (item instanceof ClassDefinition definition) {
        classes.add(definition);
        for (StateDefinition state : definition.states()) {
          for (Handler handler : state.handlers()) {
            declare(handler.name());
          }
        }
      }
    }
  }

  private void declare(Name name) {
    unit.index()
        .declare(
            name,
            handled.computeIfAbsent(
                name.text(), unseen -> new Symbol(name, Symbol.Kind.MESSAGE, null)));
  }

  boolean isHandled(String message) {
    return handled.containsKey(message);
  }

  void sent(Name send) {
    Symbol message = handled.get(send.text());
    if (message != null) {
      unit.index().use(send, message);
    } else if (!unit.isInteractive()) {
      // At a prompt, the handler may be in another entry.
      unit.warning(send.span(), "message " + send.text() + " is sent and never handled")
          .suggest(
              send.text(),
              candidates(handled.keySet()),
              "add `message " + send.text() + "() ... ;` to a state");
    }
  }

  void finish() {
    Name blamed = null;
    boolean isWanted = unit.isAnalysisOnly() || RunFlags.choosesFirstMessage(unit.host());
    if (isWanted && !unit.isInteractive() && !unit.hasErrors()) {
      StartChecker start = new StartChecker(classes, unit);
      start.checkFlag();
      blamed = unit.isAnalysisOnly() ? start.checkSource() : null;
    }
    for (Symbol message : handled.values()) {
      unit.index().offer(message, unit.source().whole());
      if (!message.isUsed()
          && !message.name().equals(firstMessage)
          && (blamed == null || !message.isDeclaredBy(blamed))) {
        unit.warning(
                requireNonNull(message.declaration()),
                "message " + message.name() + " is handled and never sent")
            .suggest(
                message.name(), candidates(Set.of(firstMessage)), "send it, or remove the handler")
            .minor();
      }
    }
  }

  private Set<String> candidates(Set<String> names) {
    return advised++ < MOST_ADVISED ? names : Set.of();
  }
}
