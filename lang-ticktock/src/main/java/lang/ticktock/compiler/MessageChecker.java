package lang.ticktock.compiler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.Unit;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.ticktock.actors.RunFlags;

/**
 * Matches sends with handlers. A message is one symbol for the whole program, which each handler
 * declares.
 */
final class MessageChecker {
  private static final int MOST_ADVISED = 100;

  private final Unit unit;
  private final Map<String, Symbol> handled = new LinkedHashMap<>();
  private final List<Name> sends = new ArrayList<>();
  private int advised;

  MessageChecker(Unit unit) {
    this.unit = unit;
  }

  void handled(Name name) {
    unit.index()
        .declare(
            name,
            handled.computeIfAbsent(
                name.text(), first -> new Symbol(name, Symbol.Kind.MESSAGE, null)));
  }

  void sent(Name name) {
    sends.add(name);
  }

  void finish() {
    for (Name send : sends) {
      Symbol message = handled.get(send.text());
      if (message != null) {
        unit.index().use(send, message);
      } else {
        warn(
            send.span(),
            send.text(),
            "is sent and never handled",
            handled.keySet(),
            "add `message " + send.text() + "() ... ;` to a state");
      }
    }
    String first = RunFlags.firstMessage(unit.host());
    for (Symbol message : handled.values()) {
      unit.index().offer(message, unit.source().whole());
      if (!message.isUsed() && !message.name().equals(first)) {
        warn(
            requireNonNull(message.declaration()),
            message.name(),
            "is handled and never sent",
            Set.of(first),
            "send it, or remove the handler");
      }
    }
  }

  private void warn(
      Span span, String message, String problem, Set<String> candidates, String help) {
    unit.warning(span, "message " + message + " " + problem)
        .suggest(message, advised++ < MOST_ADVISED ? candidates : Set.of(), help);
  }
}
