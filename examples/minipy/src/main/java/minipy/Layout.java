package minipy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import lang.core.Unit;
import lang.core.source.Span;
import lang.core.syntax.Lexeme;
import lang.core.syntax.Lexeme.Category;

/**
 * Turns lines and indentation into tokens, by the off-side rule, so that the parser can treat them
 * as semicolons and braces. These tokens have no text, and are known by their types.
 */
final class Layout {
  static final String NEWLINE = "NEWLINE";
  static final String INDENT = "INDENT";
  static final String DEDENT = "DEDENT";
  static final String END = "END";

  /**
   * These cannot stand inside brackets, so a line that begins with one shows that a bracket was
   * left open.
   */
  private static final Set<String> STATEMENT_WORDS =
      Set.of("def", "while", "return", "try", "from", "raise");

  private final Unit unit;
  private final List<Lexeme> tokens = new ArrayList<>();

  /** The widths of the open blocks, the innermost first. */
  private final Deque<Integer> widths = new ArrayDeque<>(List.of(0));

  private final Deque<Span> brackets = new ArrayDeque<>();

  /** The opening brackets that nothing closes, by the index of the line end that they run up to. */
  final NavigableMap<Integer, Span> unclosed = new TreeMap<>();

  Layout(Unit unit) {
    this.unit = unit;
  }

  List<Lexeme> tokens() {
    int line = 0;
    for (Lexeme token : new Lexer().lexemes(unit.source())) {
      if (token.category() != Category.COMMENT) {
        String text = token.span().text();
        if (token.span().line() > line && (brackets.isEmpty() || STATEMENT_WORDS.contains(text))) {
          endLine();
          indent(token.span());
        }
        line = token.span().line();
        tokens.add(token);
        match(token);
      }
    }
    endLine();
    Span end = tokens.isEmpty() ? unit.source().span(0, 0) : tokens.get(tokens.size() - 1).span();
    for (; widths.size() > 1; widths.pop()) {
      add(DEDENT, end.end());
    }
    add(END, end.end());
    return tokens;
  }

  /** An unclosed string has likely swallowed a closing bracket, so it counts as one. */
  private void match(Lexeme token) {
    String text = token.category() == Category.PUNCTUATION ? token.span().text() : "";
    if (text.equals("(") || text.equals("[") || text.equals("{")) {
      brackets.push(token.span());
    } else if (text.equals(")")
        || text.equals("]")
        || text.equals("}")
        || token.type().startsWith("UNCLOSED")) {
      brackets.poll();
    }
  }

  private void endLine() {
    if (!brackets.isEmpty()) {
      unclosed.put(tokens.size(), brackets.element());
      brackets.clear();
    }
    if (!tokens.isEmpty()) {
      add(NEWLINE, tokens.get(tokens.size() - 1).span().end());
    }
  }

  private void indent(Span first) {
    int width = 0;
    for (int offset = unit.source().line(first.line()).start(); offset < first.start(); offset++) {
      width += unit.source().codeAt(offset) == '\t' ? 8 - width % 8 : 1;
    }
    if (width > widths.element()) {
      widths.push(width);
      add(INDENT, first.start());
    }
    while (width < widths.element()) {
      widths.pop();
      if (width > widths.element()) {
        unit.error(first, "this line's indentation matches no block around it")
            .help("line it up with the statement that it follows");
        widths.push(width);
      } else {
        add(DEDENT, first.start());
      }
    }
  }

  private void add(String type, int offset) {
    tokens.add(new Lexeme(Category.PUNCTUATION, type, unit.source().span(offset, offset)));
  }
}
