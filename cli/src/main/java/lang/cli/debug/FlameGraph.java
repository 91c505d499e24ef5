package lang.cli.debug;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * Draws the stacks of a {@link Profile} as an SVG, for {@code --profile FILE.svg}. Each call is a
 * bar as wide as its samples, on top of its caller's.
 */
public final class FlameGraph {
  private static final int WIDTH = 1000;
  private static final int ROW = 20;
  private static final double LETTER = 7.3;

  private static final class Call {
    final Map<String, Call> callees = new TreeMap<>();
    long samples;
  }

  private final StringBuilder bars = new StringBuilder();
  private final long total;
  private final int height;

  private FlameGraph(long total, int rows) {
    this.total = Math.max(1, total);
    this.height = rows * ROW;
  }

  public static String svg(Map<List<String>, Long> stacks) {
    Call all = new Call();
    stacks.forEach(
        (stack, count) -> {
          Call call = all;
          call.samples += count;
          for (String name : stack) {
            call = call.callees.computeIfAbsent(name, first -> new Call());
            call.samples += count;
          }
        });
    FlameGraph graph =
        new FlameGraph(
            all.samples, 1 + stacks.keySet().stream().mapToInt(List::size).max().orElse(0));
    graph.draw("all", all, 0, 1);
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 "
        + WIDTH
        + " "
        + graph.height
        + "\" font-family=\"monospace\" font-size=\"12\">\n"
        + graph.bars
        + "</svg>\n";
  }

  private void draw(String name, Call call, long before, int row) {
    double left = (double) WIDTH * before / total;
    double width = (double) WIDTH * call.samples / total;
    int room = (int) ((width - 6) / LETTER);
    String label =
        name.codePointCount(0, name.length()) <= room
            ? name
            : room < 4 ? "" : name.substring(0, name.offsetByCodePoints(0, room - 2)) + "..";
    bars.append(
        String.format(
            Locale.ROOT,
            "<g><title>%s: %d samples, %.1f%%</title><rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"%d\" rx=\"2\" stroke=\"white\""
                + " fill=\"hsl(%d,85%%,68%%)\"/><text x=\"%.1f\" y=\"%d\">%s</text></g>\n",
            escaped(name),
            call.samples,
            100.0 * call.samples / total,
            left,
            height - row * ROW,
            width,
            ROW,
            5 + Math.floorMod(name.hashCode(), 45),
            left + 3,
            height - row * ROW + 14,
            escaped(label)));
    long offset = before;
    for (Map.Entry<String, Call> callee : call.callees.entrySet()) {
      draw(callee.getKey(), callee.getValue(), offset, row + 1);
      offset += callee.getValue().samples;
    }
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("[\\p{Cntrl}\\p{Cs}]", " ");
  }
}
