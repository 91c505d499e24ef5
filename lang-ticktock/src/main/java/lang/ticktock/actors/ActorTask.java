package lang.ticktock.actors;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lang.core.Task;
import lang.core.value.Nil;
import lang.core.value.Seq;
import lang.ticktock.actors.model.Actor;
import lang.ticktock.actors.model.Scheduler;
import lang.ticktock.actors.model.Trace;

/**
 * This adapter presents an actor to the debugger as a {@link Task}, with its parameters and its
 * inbox as variables.
 */
record ActorTask(Actor actor, Scheduler scheduler, boolean isRunning) implements Task {
  @Override
  public String name() {
    return actor.type.name() + " in " + actor.state().name;
  }

  @Override
  public List<Map.Entry<String, Object>> values() {
    List<Map.Entry<String, Object>> values = new ArrayList<>();
    add(values, actor.type.parameters, Actor.arguments(actor));
    add(values, actor.state().parameters, actor.stateArguments());
    values.add(
        Map.entry(
            "inbox",
            Seq.of(
                scheduler.inbox(actor).stream()
                    .map(envelope -> Seq.of(Trace.call(envelope.topic.name, envelope.arguments)))
                    .toArray())));
    return values;
  }

  private static void add(
      List<Map.Entry<String, Object>> values, List<String> names, Object[] arguments) {
    for (int i = 0; i < names.size(); i++) {
      values.add(Map.entry(names.get(i), i < arguments.length ? arguments[i] : Nil.NIL));
    }
  }
}
