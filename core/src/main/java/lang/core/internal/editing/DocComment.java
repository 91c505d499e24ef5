package lang.core.internal.editing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.syntax.Lexeme;
import lang.core.syntax.Syntax;

/**
 * Reads the comment above a definition, for an editor to show. It knows no dialect's marks: a
 * comment opens with a run of punctuation or with a word, and a block comment closes likewise.
 */
public final class DocComment {
  private static final Pattern OPENER = Pattern.compile("^(?:\\p{Punct}+|\\p{Alpha}+:?)");
  private static final Pattern CLOSER = Pattern.compile("(?:(?<=\\s)\\p{Alpha}+;|[*/#=|}\\])-]+)$");

  /** The star with which the lines of a block comment often begin. */
  private static final Pattern MARGIN = Pattern.compile("(?m)^[ \\t]*(?:\\* ?)?");

  private DocComment() {}

  /**
   * The text of the comments that end on the line before {@code name}, each on lines of its own.
   */
  public static String above(Span name, Syntax syntax) {
    Source source = name.source();
    List<Lexeme> before =
        syntax.lexemes(source).stream()
            .takeWhile(token -> token.span().line() < name.line())
            .toList();
    Deque<String> texts = new ArrayDeque<>();
    int below = name.line();
    for (int i = before.size() - 1; i >= 0; i--) {
      Span span = before.get(i).span();
      if (span.text().isBlank()) {
        continue;
      }
      if (before.get(i).category() != Lexeme.Category.COMMENT
          || source.lineOf(span.end() - 1) != below - 1
          || !source.text(source.line(span.line()).start(), span.start()).isBlank()
          || (span.start() == 0 && span.text().startsWith("#!"))) {
        break;
      }
      texts.push(withoutMarks(span.text().strip(), syntax));
      below = span.line();
    }
    return String.join("\n", texts).strip();
  }

  private static String withoutMarks(String comment, Syntax syntax) {
    String text = OPENER.matcher(comment).replaceFirst("");
    // What follows a line comment on its line is a part of it.
    boolean isBlock = syntax.lexemes(Source.of("", comment + " 0")).size() > 1;
    return (isBlock ? MARGIN.matcher(CLOSER.matcher(text).replaceFirst("")).replaceAll("") : text)
        .strip();
  }
}
