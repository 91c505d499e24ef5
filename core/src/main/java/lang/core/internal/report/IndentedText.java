package lang.core.internal.report;

/**
 * Indented lines. Indentation stops growing at some depth, so a long chain prints in linear space.
 */
final class IndentedText {
  private static final int DEEPEST = 60;

  private final StringBuilder text = new StringBuilder();

  void line(int depth, String line) {
    text.append("  ".repeat(Math.min(depth, DEEPEST))).append(line).append('\n');
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
