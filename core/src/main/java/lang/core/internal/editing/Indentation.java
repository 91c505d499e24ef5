package lang.core.internal.editing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.syntax.Lexeme;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of a source in which indentation is significant, by the off-side rule: a line that is
 * indented further than the one before begins a block, and brackets join lines. It reads only
 * tokens, and so serves any parser.
 */
public final class Indentation {
  private static final int TAB_STOP = 8;

  /**
   * A line, with those that brackets join to it. {@code depth} is the number of blocks around it.
   */
  public record Line(Span span, int width, int depth) {}

  public final List<Line> lines = new ArrayList<>();

  /**
   * The depth for each token that begins such a line, or for a comment between them, by its offset.
   */
  private final Map<Integer, Integer> depths = new HashMap<>();

  private final Set<Integer> headers = new HashSet<>();

  /** The widths of the open blocks, the outermost first. */
  private final List<Integer> widths = new ArrayList<>();

  public Indentation(List<Lexeme> lexemes, Map<String, String> closers) {
    List<Span> comments = new ArrayList<>();
    int brackets = 0;
    for (Lexeme token : lexemes) {
      Span span = token.span();
      Line last = lines.isEmpty() ? null : lines.get(lines.size() - 1);
      boolean isJoined =
          last != null && (brackets > 0 || span.line() == span.source().lineOf(last.span().end()));
      if (span.text().isBlank() || (token.category() == Lexeme.Category.COMMENT && isJoined)) {
        continue;
      }
      if (token.category() == Lexeme.Category.COMMENT) {
        comments.add(span);
      } else if (isJoined) {
        lines.set(
            lines.size() - 1,
            new Line(requireNonNull(last).span().to(span), last.width(), last.depth()));
      } else {
        begin(span, comments);
      }
      brackets +=
          closers.containsKey(span.text())
              ? 1
              : closers.containsValue(span.text()) && brackets > 0 ? -1 : 0;
    }
    comments.forEach(comment -> depths.put(comment.start(), depthOf(widthBefore(comment))));
  }

  /** Null for a token that goes on with a line. */
  @Nullable Integer depthAt(int offset) {
    return depths.get(offset);
  }

  /** Whether the line that begins at the offset is followed by its block. */
  boolean headsBlock(int offset) {
    return headers.contains(offset);
  }

  /** Each block, from the start of the line that heads it. */
  public List<Span> blocks() {
    List<Span> blocks = new ArrayList<>();
    Deque<Line> open = new ArrayDeque<>();
    for (int i = 1; i <= lines.size(); i++) {
      Line previous = lines.get(i - 1);
      int depth = i < lines.size() ? lines.get(i).depth() : 0;
      if (depth > previous.depth()) {
        open.push(previous);
      }
      while (open.size() > depth) {
        blocks.add(open.pop().span().to(previous.span()));
      }
    }
    return blocks;
  }

  /** The comments before a line belong to it, unless they are indented as a block that it ends. */
  private void begin(Span first, List<Span> comments) {
    comments.forEach(comment -> depths.put(comment.start(), depthOf(widthBefore(comment))));
    int width = widthBefore(first);
    widths.removeIf(open -> open >= width);
    widths.add(width);
    int depth = widths.size() - 1;
    comments.forEach(comment -> depths.merge(comment.start(), depth, Math::max));
    comments.clear();
    if (!lines.isEmpty() && lines.get(lines.size() - 1).depth() < depth) {
      headers.add(lines.get(lines.size() - 1).span().start());
    }
    depths.put(first.start(), depth);
    lines.add(new Line(first, width, depth));
  }

  private int depthOf(int width) {
    return (int) Math.max(0, widths.stream().filter(open -> open <= width).count() - 1);
  }

  private static int widthBefore(Span token) {
    Source source = token.source();
    int width = 0;
    for (int offset = source.line(token.line()).start(); offset < token.start(); offset++) {
      width += source.codeAt(offset) == '\t' ? TAB_STOP - width % TAB_STOP : 1;
    }
    return width;
  }
}
