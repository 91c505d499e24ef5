package lang.core.internal.report;

import lang.core.source.Source;
import lang.core.source.Span;

/** A source line as a terminal shows it, with a span's position and width on it in cells. */
record Excerpt(String text, int indent, int width) {
  private static final int LONGEST_LINE = 120;
  private static final int CONTEXT = 40;
  private static final String CUT = "...";
  private static final String TAB = "    ";

  /** First and last codes of the blocks that take two cells: East Asian scripts and emoji. */
  private static final int[] WIDE = {
    0x1100, 0x115F, 0x231A, 0x231B, 0x2614, 0x2615, 0x26A1, 0x26A1, 0x2705, 0x2705, 0x2728, 0x2728,
        0x274C, 0x274C, 0x2B50, 0x2B50,
    0x2E80, 0xA4CF, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE30, 0xFE6F, 0xFF00, 0xFF60, 0xFFE0, 0xFFE6,
        0x1F300, 0x1FAFF, 0x20000, 0x3FFFD
  };

  static Excerpt of(Span span) {
    Source source = span.source();
    Span line = source.line(span.line());
    boolean isLong = line.end() - line.start() > LONGEST_LINE;
    int from = isLong ? Math.max(line.start(), span.start() - CONTEXT) : line.start();
    int to = isLong ? Math.min(line.end(), span.start() + 2 * CONTEXT) : line.end();
    int end = Math.min(span.end(), to);
    String before = (from > line.start() ? CUT : "") + visible(source, from, span.start());
    String marked = visible(source, span.start(), end);
    return new Excerpt(
        before + marked + visible(source, end, to) + (to < line.end() ? CUT : ""),
        cells(before),
        Math.max(1, cells(marked)));
  }

  /** The text, with nothing in it that a terminal would obey. */
  private static String visible(Source source, int from, int to) {
    StringBuilder text = new StringBuilder();
    for (int offset = from; offset < to; offset++) {
      int code = source.codeAt(offset);
      boolean unprintable = Character.isISOControl(code) || Source.isUndecodable(code);
      text.append(
          code == '\t'
              ? TAB
              : code == '\f' ? " " : Character.toString(unprintable ? 0xFFFD : code));
    }
    return text.toString();
  }

  private static int cells(String text) {
    return text.codePoints().map(Excerpt::cells).sum();
  }

  private static int cells(int code) {
    int type = Character.getType(code);
    if (type == Character.NON_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || type == Character.FORMAT) {
      return 0;
    }
    for (int i = 0; i < WIDE.length; i += 2) {
      if (code >= WIDE[i] && code <= WIDE[i + 1]) {
        return 2;
      }
    }
    return 1;
  }
}
