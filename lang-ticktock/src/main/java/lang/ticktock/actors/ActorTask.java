package lang.ticktock.actors;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lang.core.Task;
import lang.core.source.Span;
import lang.core.value.Nil;
import lang.core.value.Seq;
import lang.ticktock.actors.model.Actor;
import lang.ticktock.actors.model.Journal;
import lang.ticktock.actors.model.Scheduler;
import lang.ticktock.actors.model.Trace;

/**
 * This adapter presents an actor to the debugger as a {@link Task}, with its parameters and its
 * inbox as variables. One that waits also has the variables of its handler.
 */
record ActorTask(Actor actor, int number, Scheduler scheduler, boolean isRunning) implements Task {
  @Override
  public String name() {
    return actor.type.name() + " " + number + " in " + actor.state().name;
  }

  @Override
  public Optional<Span> waitingAt() {
    return suspension().map(suspension -> suspension.site().span());
  }

  @Override
  public List<Map.Entry<String, Object>> values() {
    List<Map.Entry<String, Object>> values = new ArrayList<>();
    add(values, actor.type.parameters, Actor.arguments(actor));
    add(values, actor.state().parameters, actor.stateArguments());
    suspension()
        .ifPresent(suspension -> add(values, suspension.site().variables(), suspension.values()));
    values.add(
        Map.entry(
            "inbox",
            Seq.of(
                scheduler.inbox(actor).stream()
                    .map(envelope -> Seq.of(Trace.call(envelope.topic.name, envelope.arguments)))
                    .toArray())));
    return values;
  }

  private Optional<Journal.Suspension> suspension() {
    return Optional.ofNullable(isRunning ? null : actor.journal()).map(Journal::suspension);
  }

  private static void add(
      List<Map.Entry<String, Object>> values, List<String> names, Object[] arguments) {
    for (int i = 0; i < names.size(); i++) {
      values.add(Map.entry(names.get(i), i < arguments.length ? arguments[i] : Nil.NIL));
    }
  }
}
