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

  /** A function, a handler or a built-in, and where it is. */
  record Place(String name, String where) {}

  private final Map<List<Place>, Long> samples = new HashMap<>();

  void add(List<Place> stack) {
    if (!stack.isEmpty()) {
      samples.merge(stack, 1L, Long::sum);
    }
  }

  /** The count for each stack of names, outermost first. */
  public Map<List<String>, Long> stacks() {
    Map<List<String>, Long> stacks = new HashMap<>();
    samples.forEach(
        (stack, count) -> stacks.merge(stack.stream().map(Place::name).toList(), count, Long::sum));
    return stacks;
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
                        "%5.1f%%  %5.1f%%  %s (%s)\n",
                        100.0 * own.getOrDefault(place, 0L) / total,
                        100.0 * within.getOrDefault(place, 0L) / total,
                        place.name(),
                        place.where()))
            .collect(Collectors.joining());
  }
}
