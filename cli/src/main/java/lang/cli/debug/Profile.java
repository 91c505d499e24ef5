package lang.cli.debug;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import lang.core.diagnostic.Words;

/**
 * The samples that the {@link Profiler} took of a run, counted by call stack. {@code lang run
 * --profile} writes them as folded stacks or a flame graph, and prints the costliest functions.
 */
public final class Profile {
  private static final int MOST_LISTED = 10;

  /**
   * A function, a handler or a built-in.
   *
   * @param where its file and line
   * @param column tells apart the functions of one line
   * @param isNamed whether the name is its own, and not a dialect's word for any unnamed function
   */
  record Place(String name, String where, int column, boolean isNamed) {}

  /** Stands first in a stack that was too deep to record, for the callers that are missing. */
  static final Place CUT = new Place("(callers cut off)", "", 0, true);

  private final Map<List<Place>, Long> samples = new HashMap<>();

  void add(List<Place> stack) {
    if (!stack.isEmpty()) {
      samples.merge(stack, 1L, Long::sum);
    }
  }

  /** The count for each stack of names, outermost first. */
  public Map<List<String>, Long> stacks() {
    Map<Place, String> labels = labels();
    Map<List<String>, Long> stacks = new HashMap<>();
    samples.forEach(
        (stack, count) -> stacks.merge(stack.stream().map(labels::get).toList(), count, Long::sum));
    return stacks;
  }

  /** Each function's name, with as much of its place as it takes to tell it from the others. */
  private Map<Place, String> labels() {
    Map<Place, String> labels = new HashMap<>();
    Map<String, List<Place>> byName =
        samples.keySet().stream()
            .flatMap(List::stream)
            .distinct()
            .collect(Collectors.groupingBy(Place::name));
    for (List<Place> namesakes : byName.values()) {
      for (Place place : namesakes) {
        boolean sharesLine =
            namesakes.stream().filter(other -> other.where().equals(place.where())).count() > 1;
        labels.put(
            place,
            namesakes.size() == 1 && place.isNamed()
                ? place.name()
                : place.name() + " at " + place.where() + (sharesLine ? ":" + place.column() : ""));
      }
    }
    return labels;
  }

  /** One line for each stack, as flame graph tools read them. */
  public String folded() {
    return stacks().entrySet().stream()
        .map(
            stack ->
                stack.getKey().stream()
                        .map(name -> name.replaceAll("[;\\v]", " "))
                        .collect(Collectors.joining(";"))
                    + " "
                    + stack.getValue()
                    + "\n")
        .sorted()
        .collect(Collectors.joining());
  }

  public String summary() {
    Map<Place, Long> own = new HashMap<>();
    Map<Place, Long> within = new HashMap<>();
    samples.forEach(
        (stack, count) -> {
          own.merge(stack.get(stack.size() - 1), count, Long::sum);
          Set.copyOf(stack).forEach(place -> within.merge(place, count, Long::sum));
        });
    long total = samples.values().stream().mapToLong(count -> count).sum();
    if (total == 0) {
      return "profile: the program ended before a sample was taken\n";
    }
    Long cut = within.remove(CUT);
    Comparator<Place> cheapest =
        Comparator.comparing((Place place) -> own.getOrDefault(place, 0L))
            .thenComparing(place -> within.getOrDefault(place, 0L));
    return "profile: "
        + Words.count(total, "sample")
        + "\n  self   total\n"
        + within.keySet().stream()
            .sorted(cheapest.reversed())
            .limit(MOST_LISTED)
            .map(
                place ->
                    String.format(
                        Locale.ROOT,
                        "%5.1f%%  %5.1f%%%s %s (%s)\n",
                        100.0 * own.getOrDefault(place, 0L) / total,
                        100.0 * within.getOrDefault(place, 0L) / total,
                        mayBeCutOff(place) ? "+" : " ",
                        place.name(),
                        place.where()))
            .collect(Collectors.joining())
        + (cut == null
            ? ""
            : cut
                + " of the stacks were too deep, and their outer callers are cut off: a total with + may be higher, and some callers may be missing\n");
  }

  private boolean mayBeCutOff(Place place) {
    return samples.keySet().stream()
        .anyMatch(stack -> stack.get(0).equals(CUT) && !stack.contains(place));
  }
}
