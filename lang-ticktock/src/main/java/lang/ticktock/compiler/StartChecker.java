package lang.ticktock.compiler;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import lang.core.Unit;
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
  private final List<ClassDefinition> actors;
  private final Unit unit;
  private final String firstMessage;

  StartChecker(List<ClassDefinition> classes, Unit unit) {
    this.classes = classes;
    this.actors = classes.stream().filter(ClassDefinition::actor).toList();
    this.unit = unit;
    this.firstMessage = RunFlags.firstMessage(unit.host());
  }

  /** Warns if the command has chosen a first message on which no actor acts. */
  void checkFlag() {
    if (RunFlags.choosesFirstMessage(unit.host())
        && !actors.isEmpty()
        && !isFirstMessageHandled()) {
      unit.flagWarning(RunFlags.MESSAGE, unhandled())
          .suggest(
              firstMessage,
              offered().map(Name::text).toList(),
              "name a message that an actor handles there");
    }
  }

  /** Warns if the source is to blame. Yields any handler that it takes for misnamed. */
  @Nullable Name checkSource() {
    if (actors.isEmpty()) {
      classes.stream()
          .max(Comparator.comparing(type -> firstHandler(type) != null))
          .ifPresent(this::warnOfNoActor);
      return null;
    }
    if (isFirstMessageHandled()) {
      classes.stream().filter(type -> !type.actor()).forEach(this::checkStartedClass);
      return null;
    }
    if (RunFlags.choosesFirstMessage(unit.host())) {
      return null;
    }
    Name misnamed =
        offered().filter(name -> !unit.index().symbolOf(name).isUsed()).findFirst().orElse(null);
    if (misnamed == null) {
      unit.warning(actors.get(0).name().span(), unhandled())
          .help("a program begins in `message " + firstMessage + "() ... ;`");
    } else {
      unit.warning(misnamed.span(), unhandled())
          .help("the first message is called `" + firstMessage + "`")
          .fix(misnamed.span(), firstMessage);
    }
    return misnamed;
  }

  private boolean isFirstMessageHandled() {
    return actors.stream().anyMatch(actor -> firstHandler(actor) != null);
  }

  private String unhandled() {
    return "no actor handles `" + firstMessage + "` in its initial state, so nothing happens";
  }

  /** The messages that could have been the first. */
  private Stream<Name> offered() {
    return actors.stream().flatMap(this::initialHandlers);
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
