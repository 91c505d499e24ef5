package lang.ticktock.compiler;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.ticktock.actors.RunFlags;
import lang.ticktock.syntax.Ast.ClassDefinition;
import lang.ticktock.syntax.Ast.Handler;
import org.jspecify.annotations.Nullable;

/**
 * Warns of a program that would end at once and in silence, because nothing acts on its first
 * message. It runs after all sends are matched with their handlers.
 */
final class StartChecker {
  private final List<ClassDefinition> classes;
  private final Unit unit;
  private final String firstMessage;

  StartChecker(List<ClassDefinition> classes, Unit unit) {
    this.classes = classes;
    this.unit = unit;
    this.firstMessage = RunFlags.firstMessage(unit.host());
  }

  /** Warns if no actor acts on the first message. Yields any handler that it takes for misnamed. */
  @Nullable Name check() {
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
    String problem =
        "no actor handles `" + firstMessage + "` in its initial state, so nothing happens";
    List<Name> offered = actors.stream().flatMap(this::initialHandlers).toList();
    if (RunFlags.choosesFirstMessage(unit.host())) {
      // The fault is in the command, so the warning has no place in the source.
      unit.report(new Diagnostic(Diagnostic.Severity.WARNING, null, "--message: " + problem))
          .suggest(
              firstMessage,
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
          .help("a program begins in `message " + firstMessage + "() ... ;`");
    } else {
      unit.warning(misnamed.span(), problem)
          .help("the first message is called `" + firstMessage + "`")
          .fix(misnamed.span(), firstMessage);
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
      unit.warning(handler.span(), "an actor made by `start` does not get `" + firstMessage + "`")
          .help("give this handler another name, and `send` that after the `start`");
    }
  }

  private @Nullable Name firstHandler(ClassDefinition type) {
    return initialHandlers(type)
        .filter(name -> name.text().equals(firstMessage))
        .findFirst()
        .orElse(null);
  }

  private Stream<Name> initialHandlers(ClassDefinition type) {
    return type.states().stream()
        .filter(state -> state.name().text().equals(RunFlags.initialState(unit.host())))
        .flatMap(state -> state.handlers().stream())
        .map(Handler::name);
  }
}
