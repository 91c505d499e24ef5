package benchmarks;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** A bar for each workload: lang's time as a multiple of its first peer's. */
final class Chart {
  private static final int LEFT = 290;
  private static final int UNIT = 200;
  private static final int ROW = 22;

  private final Map<String, Double> ratios = new LinkedHashMap<>();

  void add(String label, double ratio) {
    ratios.put(label, ratio);
  }

  String svg() {
    int height = ROW * ratios.size() + 70;
    int width = LEFT + 70 + (int) (UNIT * ratios.values().stream().reduce(1.5, Math::max));
    StringBuilder svg =
        new StringBuilder(
            format(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='13'>%n",
                width, height));
    svg.append("<rect width='100%' height='100%' fill='white'/>\n");
    svg.append(
        "<text x='10' y='22' font-weight='bold'>Time of lang as a multiple of its peer's; shorter is faster</text>\n");
    int y = 40;
    for (Map.Entry<String, Double> bar : ratios.entrySet()) {
      int length = (int) (UNIT * bar.getValue());
      svg.append(
          format(
              "<text x='%d' y='%d' text-anchor='end'>%s</text>", LEFT - 8, y + 13, bar.getKey()));
      svg.append(
          format("<rect x='%d' y='%d' width='%d' height='16' fill='#4878a8'/>", LEFT, y, length));
      svg.append(
          format(
              "<text x='%d' y='%d'>%.2f</text>%n",
              LEFT + Math.max(length, UNIT) + 6, y + 13, bar.getValue()));
      y += ROW;
    }
    svg.append(format("<path d='M%d 34V%d' stroke='black' stroke-dasharray='3'/>", LEFT + UNIT, y));
    return svg.append(
            format(
                "<text x='%d' y='%d' text-anchor='middle'>as fast as the peer</text>%n</svg>%n",
                LEFT + UNIT, y + 16))
        .toString();
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
