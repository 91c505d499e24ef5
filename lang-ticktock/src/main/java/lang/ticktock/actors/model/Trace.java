package lang.ticktock.actors.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import lang.core.diagnostic.Diagnostic;
import lang.core.runtime.Host;
import lang.core.runtime.UsageError;
import lang.ticktock.runtime.TickTockPresentation;
import org.jspecify.annotations.Nullable;

/**
 * A trace records the messages and state changes of a run for {@code --trace}, and writes them as a
 * Mermaid sequence diagram when the run ends.
 */
public final class Trace {
  public static final int MAX_EVENTS = 500;

  /** Mermaid refuses a diagram of more than 50,000 characters. */
  private static final int MAX_CHARACTERS = 45_000;

  private static final int LONGEST_LABEL = 80;

  private final String name;
  private final Path file;
  private final Map<Actor, String> lifelines = new HashMap<>();
  private final Map<String, Integer> instances = new HashMap<>();
  private final StringBuilder participants =
      new StringBuilder("sequenceDiagram\n  participant a0 as start\n");
  private final StringBuilder events = new StringBuilder();
  private int count;
  private volatile boolean full;

  public Trace(String name, Host host) {
    if (host.isSourceName(name)) {
      throw new UsageError(
          "the trace file " + name + " is named like a program",
          "write `--trace trace.mmd program.tt`");
    }
    this.name = name;
    this.file = host.directory().resolve(name);
    finish(null);
  }

  public void delivered(Envelope envelope, Actor receiver, boolean handled) {
    if (!full) {
      arrow(
          envelope.sender,
          handled ? "->>" : "--x",
          receiver,
          call(envelope.topic.name, envelope.arguments) + (handled ? "" : " dropped"));
    }
  }

  void stateSet(Actor actor, Object[] arguments) {
    if (!full) {
      note(actor, call(actor.state().name, arguments));
    }
  }

  public synchronized void finish(@Nullable Diagnostic error) {
    String cut =
        full
            ? "  Note over a0: "
                + escaped("the trace stops here, after " + count + " events")
                + "\n"
            : "";
    String end =
        error == null ? "" : "  Note over a0: " + escaped("error: " + error.message()) + "\n";
    try {
      Files.writeString(file, participants.toString() + events + cut + end);
    } catch (IOException failure) {
      throw UsageError.file("write", name, failure);
    }
  }

  private synchronized void arrow(Actor from, String style, Actor to, String label) {
    add(lifeline(from) + style + lifeline(to), label);
  }

  private synchronized void note(Actor actor, String label) {
    add("Note over " + lifeline(actor), label);
  }

  private void add(String head, String label) {
    full |= count == MAX_EVENTS || participants.length() + events.length() > MAX_CHARACTERS;
    if (!full) {
      events.append("  ").append(head).append(": ").append(escaped(label)).append('\n');
      count++;
    }
  }

  /** The prompt is the only actor of a class without states. */
  private String lifeline(Actor actor) {
    if (actor.type.initial.name.isEmpty()) {
      return "a0";
    }
    return lifelines.computeIfAbsent(
        actor,
        unseen -> {
          String id = "a" + (lifelines.size() + 1);
          int number = instances.merge(actor.type.name(), 1, Integer::sum);
          participants
              .append("  participant ")
              .append(id)
              .append(" as ")
              .append(escaped(actor.type.name() + (number > 1 ? " " + number : "")))
              .append('\n');
          return id;
        });
  }

  public static String call(String name, Object[] arguments) {
    StringJoiner text = new StringJoiner(", ", name + "(", ")");
    for (Object argument : arguments) {
      text.add(new TickTockPresentation().show(argument));
    }
    return text.toString();
  }

  /**
   * The text, cut short, with all but plain characters as entities, so that none of it is syntax.
   */
  private static String escaped(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .limit(LONGEST_LABEL)
        .forEach(
            code ->
                safe.append(
                    (code < 128 && Character.isLetterOrDigit(code)) || " _(),.".indexOf(code) >= 0
                        ? Character.toString(code)
                        : "#" + code + ";"));
    return safe + (text.codePointCount(0, text.length()) > LONGEST_LABEL ? "..." : "");
  }
}
