package lang.ticktock.actors.model;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.runtime.Closure;
import org.jspecify.annotations.Nullable;

/**
 * A state is the dispatch table of an actor that is in it: it maps each {@link Topic} to a handler.
 * The table is open-addressed on the topics' numbers, and at most half full. A state also carries
 * the {@link Interest}s that the compiler has found for it.
 */
public final class State {
  private record Entry(Topic topic, Closure handler) {}

  public final String name;
  private @Nullable Entry[] table = new Entry[2];
  private int size;

  /**
   * The interests, by the message's name. A message that has none can never again make the actor
   * act.
   */
  final Map<String, Interest> interests;

  /**
   * The interests under the fixed thresholds of the schedule format v1. They decide what counts as
   * a step, so stored schedules survive tuning.
   */
  public final Map<String, Interest> stepInterests;

  /** The topics in which the interest is {@link Interest.Any}. */
  final Set<Topic> unfilteredTopics = new HashSet<>();

  public final List<String> parameters;

  State(
      String name,
      List<String> parameters,
      Map<String, Interest> interests,
      Map<String, Interest> stepInterests) {
    this.stepInterests = stepInterests;
    this.name = name;
    this.parameters = parameters;
    this.interests = interests;
  }

  void add(Topic topic, Closure handler) {
    if (++size * 2 > table.length) {
      @Nullable Entry[] old = table;
      table = new Entry[old.length * 2];
      for (Entry entry : old) {
        if (entry != null) {
          table[slotOf(entry.topic())] = entry;
        }
      }
    }
    table[slotOf(topic)] = new Entry(topic, handler);
  }

  public @Nullable Closure handlerOf(Topic topic) {
    Entry entry = table[slotOf(topic)];
    return entry == null ? null : entry.handler();
  }

  private int slotOf(Topic topic) {
    int slot = topic.number & (table.length - 1);
    for (Entry entry = table[slot]; entry != null && entry.topic() != topic; entry = table[slot]) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }
}
