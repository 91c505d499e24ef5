package lang.cli.commands;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.stream.Stream;
import lang.core.diagnostic.Words;
import lang.core.internal.engine.Status;
import lang.core.internal.explore.OutcomeCollector;
import lang.core.internal.explore.OutcomeCollector.Found;
import lang.core.internal.report.Renderer;

/**
 * Writes the result of a search for {@link ExploreCommand}, as text or as JSON: each distinct
 * outcome with its schedule, and whether the search was complete.
 */
final class ExploreReport {
  private static final Renderer PLAIN = new Renderer(false);

  private ExploreReport() {}

  /** {@code program} is the rest of the command that replays an outcome. */
  static String text(OutcomeCollector collector, String command, List<String> program) {
    StringBuilder text = new StringBuilder();
    List<Found> outcomes = collector.outcomes();
    for (int i = 0; i < outcomes.size(); i++) {
      Found found = outcomes.get(i);
      text.append("outcome ")
          .append(i + 1)
          .append(
              found.status() == Status.SUCCESS
                  ? " succeeds"
                  : " fails with status " + found.status())
          .append(found.output().isEmpty() ? ", and prints nothing\n" : "\n");
      found.output().lines().forEach(line -> text.append("  | ").append(line).append('\n'));
      text.append(PLAIN.render(found.errors()).indent(2))
          .append("  " + ShellWords.quoted(command) + " run");
      Stream.concat(collector.replay(found).stream(), program.stream())
          .forEach(word -> text.append(' ').append(ShellWords.quoted(word)));
      text.append("\n\n");
    }
    long failing = outcomes.stream().filter(found -> found.status() != Status.SUCCESS).count();
    return text
        + Words.count(outcomes.size(), "outcome")
        + (failing > 0 ? ", " + failing + " failing," : "")
        + " in "
        + Words.count(collector.runs(), "run")
        + "; "
        + verdict(collector)
        + "\n";
  }

  private static String verdict(OutcomeCollector collector) {
    if (collector.isComplete()) {
      return "the search is complete, after " + Words.count(collector.steps(), "step");
    }
    String cut = Words.count(collector.cuts(), "run") + " went on for too long, or for ever";
    return "the search is incomplete: "
        + (collector.isFinished()
            ? cut
            : "it was stopped" + (collector.cuts() > 0 ? ", and " + cut : ""));
  }

  static String json(OutcomeCollector collector) {
    JsonArray outcomes = new JsonArray();
    for (Found found : collector.outcomes()) {
      JsonObject outcome = new JsonObject();
      outcome.addProperty("stdout", found.output());
      outcome.addProperty("status", found.status());
      outcome.addProperty("error", found.errors().isEmpty() ? null : PLAIN.render(found.errors()));
      outcome.addProperty("schedule", found.schedule());
      outcomes.add(outcome);
    }
    JsonObject report = new JsonObject();
    report.addProperty("complete", collector.isComplete());
    report.addProperty("schedules", collector.runs());
    report.add("outcomes", outcomes);
    return report + "\n";
  }
}
