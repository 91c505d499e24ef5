package lang.core.internal.debug;

import java.util.List;
import java.util.Map;
import lang.core.Presentation;
import lang.core.diagnostic.Words;

/**
 * A named value of a paused program, as the debug adapter and the debugger's prompt display it. It
 * gives a short text in the dialect's notation and the value's parts by pages, since a value may be
 * huge.
 */
public record InspectedValue(String name, Object value, Presentation presentation) {
  private static final int MOST_PRINTED_PARTS = 100;
  private static final int LONGEST = 1000;

  /** The value in one line. One with many parts is only counted, since it can be unfolded. */
  public String text() {
    if (weight(value, MOST_PRINTED_PARTS) > MOST_PRINTED_PARTS) {
      return "(" + Words.count(size(), "item") + ")";
    }
    String text = presentation.show(value);
    return text.length() > LONGEST
        ? text.substring(0, text.offsetByCodePoints(0, LONGEST / 2)) + "..."
        : text;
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
    return of(
        all.subList(Math.min(from, all.size()), (int) Math.min(all.size(), (long) from + count)),
        presentation);
  }

  static List<InspectedValue> of(
      List<Map.Entry<String, Object>> values, Presentation presentation) {
    return values.stream()
        .map(part -> new InspectedValue(part.getKey(), part.getValue(), presentation))
        .toList();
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
