package lang.core.internal.editing;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.Analysis;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.syntax.Lexeme;
import lang.core.syntax.Syntax;
import org.jspecify.annotations.Nullable;

/**
 * The formatter behind {@code lang fmt} and the language server. It sets the indentation and the
 * blanks of a source in any dialect, and keeps its tokens and line breaks. A line is indented one
 * level more than the line on which the innermost {@link Nesting.Group} around it began. Where
 * {@link Indentation} is significant, that decides for all lines but those inside brackets. {@link
 * Spacing} chooses the blanks, and {@link FormatCheck} verifies the result.
 */
public final class Formatter {
  private static final String LEVEL = "  ";

  /** With no closing brackets, blocks must stand out more. */
  private static final String SIGNIFICANT_LEVEL = "    ";

  /**
   * Deeper parts are not indented further, so that a long chain of calls does not grow as its
   * square.
   */
  private static final int DEEPEST = 50;

  /** The formatted text would be another program, so the original must stay. */
  public static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The error to show, whose place is in the original. */
    public final transient Diagnostic error;

    Refusal(Diagnostic error) {
      super(error.message(), null, false, false);
      this.error = error;
    }
  }

  private record Open(Nesting.Group group, int level) {}

  private final Source source;
  private final Nesting nesting;
  private final Spacing spacing;
  private final Syntax syntax;
  private final @Nullable Indentation blocks;
  private final List<String> lineEnds;
  private final StringBuilder text = new StringBuilder();
  private final Deque<Open> open = new ArrayDeque<>();
  private final CommentAlignment comments = new CommentAlignment();
  private int groupsOpened;
  private int line;

  /**
   * The level of the current line, or after a part has closed on it, of the line where that began.
   */
  private int level;

  private Formatter(Analysis analysis, String original, List<Lexeme> lexemes) {
    syntax = analysis.dialect().syntax();
    blocks = syntax.hasSignificantIndentation() ? new Indentation(lexemes, syntax.closers()) : null;
    source = analysis.source();
    nesting = Nesting.of(analysis);
    spacing = new Spacing(nesting, syntax);
    lineEnds =
        original.indexOf('\r') < 0
            ? Collections.nCopies(source.lineCount(), "\n")
            : Pattern.compile("\r\n?|\n")
                .matcher(original)
                .results()
                .map(MatchResult::group)
                .toList();
    text.append(original.startsWith("\uFEFF") ? "\uFEFF" : "");
  }

  /**
   * Formats a well-formed source, or throws a {@link Refusal} if that would change the program.
   *
   * @param analysis made with the feature {@code PARSE_TREE}, and not yet lowered, as the check
   *     lowers it
   * @param original the text that was analysed, with its own line ends
   */
  public static String format(Analysis analysis, String original) {
    List<Lexeme> lexemes = analysis.dialect().syntax().lexemes(analysis.source());
    String formatted = new Formatter(analysis, original, lexemes).write(lexemes);
    if (!formatted.equals(original)) {
      new FormatCheck(analysis, lexemes).verify(formatted);
    }
    return formatted;
  }

  private String write(List<Lexeme> lexemes) {
    int written = 0;
    if (source.length() > 1 && source.text(0, 2).equals("#!")) {
      written = source.line(1).end();
      copy(0, written);
    }
    Lexeme earlier = null;
    Lexeme previous = null;
    for (Lexeme lexeme : lexemes) {
      if (lexeme.span().text().isBlank() || lexeme.span().start() < written) {
        continue;
      }
      int start = lexeme.span().start();
      while (!open.isEmpty() && open.element().group().end() <= start) {
        level = open.pop().level();
      }
      if (breakLines(written, start, written == 0 ? 0 : 2) || previous == null) {
        Integer depth = blocks == null ? null : blocks.depthAt(start);
        level = depth != null ? depth : Math.min(DEEPEST, levelOf(lexeme, previous));
        text.append((blocks == null ? LEVEL : SIGNIFICANT_LEVEL).repeat(level));
        // The later lines of a header are indented further, so that they stand out from its block.
        level += blocks != null && blocks.headsBlock(start) ? 1 : 0;
        previous = depth != null ? null : previous;
      } else if (spacing.isApart(earlier, previous, lexeme, bracketAround())) {
        text.append(' ');
        if (lexeme.category() == Lexeme.Category.COMMENT && endsLine(lexeme.span())) {
          comments.add(line, text);
        }
      }
      for (;
          groupsOpened < nesting.groups.size() && nesting.groups.get(groupsOpened).start() <= start;
          groupsOpened++) {
        open.push(new Open(nesting.groups.get(groupsOpened), level));
      }
      written = lexeme.span().end();
      copy(start, written);
      earlier = previous;
      previous = lexeme;
    }
    breakLines(written, source.length(), written == 0 ? 0 : 1);
    return comments.aligned(text);
  }

  private boolean endsLine(Span token) {
    int end = source.line(token.line()).end();
    return token.end() >= end || source.text(token.end(), end).isBlank();
  }

  private String bracketAround() {
    Open around = open.peek();
    return around == null || around.group().closer() < 0
        ? ""
        : source.text(around.group().start(), around.group().start() + 1);
  }

  private int levelOf(Lexeme first, @Nullable Lexeme previous) {
    Open around = open.peek();
    if (around == null) {
      return 0;
    }
    return around.group().closer() == first.span().start()
            || (around.group().closer() < 0 && beginsClause(first, previous))
        ? around.level()
        : around.level() + 1;
  }

  /** A statement's later clause, or its block's opening mark, lines up with the statement. */
  private boolean beginsClause(Lexeme first, @Nullable Lexeme previous) {
    if (first.category() != Lexeme.Category.KEYWORD) {
      return nesting.isBlockBracket(first.span().start());
    }
    boolean followsBlock =
        previous != null
            && nesting.isBlockBracket(previous.span().start())
            && syntax.closers().containsValue(previous.span().text());
    return syntax.clauseKeywords().contains(first.span().text())
        || (followsBlock && !syntax.closers().containsKey(first.span().text()));
  }

  /**
   * Writes at most so many of the line ends in a gap between tokens, and tells whether it had any.
   */
  private boolean breakLines(int from, int to, int most) {
    int first = line;
    for (int offset = from; offset < to; offset++) {
      if (source.codeAt(offset) == '\n' && line++ - first < most) {
        text.append(lineEnds.get(line - 1));
      }
    }
    return line > first;
  }

  private void copy(int from, int to) {
    for (int offset = from; offset < to; offset++) {
      int code = source.codeAt(offset);
      if (code == '\n') {
        text.append(lineEnds.get(line++));
      } else {
        text.appendCodePoint(code);
      }
    }
  }
}
