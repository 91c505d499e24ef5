package lang.core.internal.debug;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lang.core.Presentation;
import lang.core.diagnostic.Words;
import org.jspecify.annotations.Nullable;

/**
 * A named value of a paused program, as the debug adapter and the debugger's prompt display it. It
 * gives a short text in the dialect's notation and the value's parts by pages, since a value may be
 * huge.
 *
 * @param path the variable and the parts that lead to it, as in {@code grid[2].x}; null for the
 *     result of an expression
 */
public record InspectedValue(
    String name, @Nullable String path, Object value, Presentation presentation) {
  private static final int MOST_PRINTED_PARTS = 100;
  private static final int PREVIEWED_PARTS = 5;
  private static final int LONGEST = 1000;

  /** The value in one line. Of one with many parts, it has only their number and the first few. */
  public String text() {
    if (!isLarge()) {
      return wholeText();
    }
    return count()
        + parts(0, PREVIEWED_PARTS).stream()
            .map(
                part ->
                    (isIndexed() ? "" : part.name + ": ")
                        + (part.isLarge() ? part.count() : part.wholeText()))
            .collect(Collectors.joining(", ", " ", size() > PREVIEWED_PARTS ? ", ..." : ""));
  }

  private boolean isLarge() {
    return presentation.showsParts(value) && weight(value, MOST_PRINTED_PARTS) > MOST_PRINTED_PARTS;
  }

  private String count() {
    return "(" + Words.count(size(), "item") + ")";
  }

  private String wholeText() {
    String text = presentation.showUntyped(value);
    return text.length() > LONGEST
        ? text.substring(0, text.offsetByCodePoints(0, LONGEST / 2)) + "..."
        : text;
  }

  public Optional<String> type() {
    return presentation.staticType(value);
  }

  public int size() {
    return presentation.parts(value).size();
  }

  /** Whether the parts are called by their places, as a list's are. */
  public boolean isIndexed() {
    return size() > 0 && presentation.parts(value).get(0).getKey().equals("0");
  }

  public List<InspectedValue> parts(int from, int count) {
    List<Map.Entry<String, Object>> all = presentation.parts(value);
    boolean isIndexed = isIndexed();
    return all
        .subList(Math.min(from, all.size()), (int) Math.min(all.size(), (long) from + count))
        .stream()
        .map(
            part ->
                new InspectedValue(
                    part.getKey(), pathOf(part.getKey(), isIndexed), part.getValue(), presentation))
        .toList();
  }

  /**
   * The part with this name or index, if there is one. A hash's key is a string, and so may be
   * quoted.
   */
  public Optional<InspectedValue> part(String key) {
    Stream<InspectedValue> candidates =
        isIndexed()
            ? key.matches("\\d{1,9}") ? parts(Integer.parseInt(key), 1).stream() : Stream.of()
            : parts(0, size()).stream();
    return candidates
        .filter(part -> part.name.equals(key) || part.name.equals('"' + key + '"'))
        .findFirst();
  }

  private @Nullable String pathOf(String part, boolean isIndex) {
    return path == null ? null : isIndex ? path + "[" + part + "]" : path + "." + part;
  }

  /** The number of parts at all depths, or some number past {@code most}. */
  private int weight(Object whole, int most) {
    List<Map.Entry<String, Object>> parts = presentation.parts(whole);
    int weight = parts.size();
    for (int i = 0; i < parts.size() && weight <= most; i++) {
      weight += weight(parts.get(i).getValue(), most - weight);
    }
    return weight;
  }
}
