package lang.ticktock.compiler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.ticktock.actors.RunFlags;
import lang.ticktock.syntax.Ast;
import lang.ticktock.syntax.Ast.ClassDefinition;
import lang.ticktock.syntax.Ast.Handler;
import lang.ticktock.syntax.Ast.StateDefinition;
import org.jspecify.annotations.Nullable;

/**
 * Matches sends with handlers, and warns of a program in which nothing would happen. A message is
 * one symbol for the whole program, which each handler declares.
 */
final class MessageChecker {
  private static final int MOST_ADVISED = 100;

  private final Unit unit;
  private final String first;
  private final List<ClassDefinition> classes = new ArrayList<>();
  private final Map<String, Symbol> handled = new LinkedHashMap<>();
  private int advised;

  MessageChecker(List<Ast> program, Unit unit) {
    this.unit = unit;
    this.first = RunFlags.firstMessage(unit.host());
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
    Name blamed =
        unit.isAnalysisOnly() && !unit.isInteractive() && !unit.hasErrors() ? checkStart() : null;
    for (Symbol message : handled.values()) {
      unit.index().offer(message, unit.source().whole());
      if (!message.isUsed()
          && !message.name().equals(first)
          && (blamed == null || !message.isDeclaredBy(blamed))) {
        unit.warning(
                requireNonNull(message.declaration()),
                "message " + message.name() + " is handled and never sent")
            .suggest(message.name(), candidates(Set.of(first)), "send it, or remove the handler")
            .minor();
      }
    }
  }

  /** Warns if no actor acts on the first message. Yields any handler that it takes for misnamed. */
  private @Nullable Name checkStart() {
    List<ClassDefinition> actors = classes.stream().filter(ClassDefinition::actor).toList();
    if (actors.isEmpty()) {
      classes.stream()
          .max(Comparator.comparing(type -> firstHandler(type) != null))
          .ifPresent(this::warnOfNoActor);
      return null;
    }
    if (actors.stream().anyMatch(actor -> firstHandler(actor) != null)) {
      classes.stream().filter(type -> !type.actor()).forEach(this::checkStartedClass);
      return null;
    }
    String problem = "no actor handles `" + first + "` in its initial state, so nothing happens";
    List<Name> offered = actors.stream().flatMap(this::initialHandlers).toList();
    if (RunFlags.choosesFirstMessage(unit.host())) {
      // The fault is in the command, so the warning has no place in the source.
      unit.report(new Diagnostic(Diagnostic.Severity.WARNING, null, "--message: " + problem))
          .suggest(
              first,
              offered.stream().map(Name::text).toList(),
              "name a message that an actor handles there");
      return null;
    }
    Name misnamed =
        offered.stream()
            .filter(name -> !unit.index().symbolOf(name).isUsed())
            .findFirst()
            .orElse(null);
    if (misnamed == null) {
      unit.warning(actors.get(0).name().span(), problem)
          .help("a program begins in `message " + first + "() ... ;`");
    } else {
      unit.warning(misnamed.span(), problem)
          .help("the first message is called `" + first + "`")
          .fix(misnamed.span(), first);
    }
    return misnamed;
  }

  private void warnOfNoActor(ClassDefinition type) {
    Span keyword = unit.source().span(type.span().start(), type.span().start() + "class".length());
    unit.warning(keyword, "no `actor` starts, so nothing happens")
        .help("a `class` waits for a `start`; write `actor` for one that runs from the beginning")
        .fix(keyword, "actor");
  }

  private void checkStartedClass(ClassDefinition type) {
    Name handler = firstHandler(type);
    if (handler != null && !unit.index().symbolOf(handler).isUsed()) {
      unit.warning(handler.span(), "an actor made by `start` does not get `" + first + "`")
          .help("give this handler another name, and `send` that after the `start`");
    }
  }

  private @Nullable Name firstHandler(ClassDefinition type) {
    return initialHandlers(type).filter(name -> name.text().equals(first)).findFirst().orElse(null);
  }

  private Stream<Name> initialHandlers(ClassDefinition type) {
    return type.states().stream()
        .filter(state -> state.name().text().equals(RunFlags.initialState(unit.host())))
        .flatMap(state -> state.handlers().stream())
        .map(Handler::name);
  }

  private Set<String> candidates(Set<String> names) {
    return advised++ < MOST_ADVISED ? names : Set.of();
  }
}
