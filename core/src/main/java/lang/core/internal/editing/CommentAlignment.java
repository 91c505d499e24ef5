package lang.core.internal.editing;

import java.util.ArrayList;
import java.util.List;

/** Lines up the comments at the ends of neighbouring lines, in the {@link Formatter}'s text. */
final class CommentAlignment {
  /** A comment after code, by its index and column in the text. */
  private record Comment(int index, int column) {}

  private final List<List<Comment>> runs = new ArrayList<>();
  private int lastLine;

  /** Notes that such a comment is about to be appended to the text. */
  void add(int line, StringBuilder text) {
    int lineStart = text.length();
    while (lineStart > 0 && "\n\r\uFEFF".indexOf(text.charAt(lineStart - 1)) < 0) {
      lineStart--;
    }
    if (runs.isEmpty() || line != lastLine + 1) {
      runs.add(new ArrayList<>());
    }
    lastLine = line;
    runs.get(runs.size() - 1)
        .add(new Comment(text.length(), text.codePointCount(lineStart, text.length())));
  }

  /** The text, with blanks before each comment that is left of its neighbours. */
  String aligned(StringBuilder text) {
    StringBuilder padded = new StringBuilder();
    int copied = 0;
    for (List<Comment> run : runs) {
      int column = run.stream().mapToInt(Comment::column).max().orElseThrow();
      for (Comment comment : run) {
        padded.append(text, copied, comment.index()).append(" ".repeat(column - comment.column()));
        copied = comment.index();
      }
    }
    return padded.append(text, copied, text.length()).toString();
  }
}
