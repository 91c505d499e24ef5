package lang.cli.lsp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.core.syntax.Lexeme;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.jspecify.annotations.Nullable;

/**
 * Answers the request for semantic tokens, by which an editor colours any dialect. A token gets its
 * lexer's category, and a name the kind of its symbol.
 */
final class Highlighting {
  private static final List<String> TYPES =
      List.of(
          "keyword",
          "number",
          "string",
          "comment",
          "operator",
          "variable",
          "parameter",
          "function",
          "type",
          "property",
          "enumMember",
          "event");
  static final SemanticTokensLegend LEGEND = new SemanticTokensLegend(TYPES, List.of());

  private final List<Integer> data = new ArrayList<>();
  private final Document document;
  private int previousLine = 1;
  private int previousStart;

  private Highlighting(Document document) {
    this.document = document;
  }

  static SemanticTokens of(Document document) {
    Map<Integer, Symbol> symbols = new HashMap<>();
    document
        .references()
        .occurrences()
        .forEach(found -> symbols.putIfAbsent(found.span().start(), found.symbol()));
    Highlighting highlighting = new Highlighting(document);
    for (Lexeme lexeme : document.lexemes()) {
      if (lexeme.category() != Lexeme.Category.BAD) {
        highlighting.add(
            lexeme.span(), TYPES.indexOf(typeOf(lexeme, symbols.get(lexeme.span().start()))));
      }
    }
    return new SemanticTokens(highlighting.data);
  }

  /** Adds a token line by line, each placed relative to the one before, as the protocol wants. */
  private void add(Span span, int type) {
    Source source = span.source();
    for (int line = span.line(); line <= source.lineOf(span.end()); line++) {
      int start = Math.max(span.start(), source.line(line).start());
      int end = Math.min(span.end(), source.line(line).end());
      if (end > start) {
        int shift =
            line == previousLine && !data.isEmpty()
                ? source.text(previousStart, start).length()
                : document.position(start).getCharacter();
        data.addAll(List.of(line - previousLine, shift, source.text(start, end).length(), type, 0));
        previousLine = line;
        previousStart = start;
      }
    }
  }

  private static String typeOf(Lexeme lexeme, @Nullable Symbol symbol) {
    if (lexeme.category() != Lexeme.Category.NAME) {
      return lexeme.category() == Lexeme.Category.PUNCTUATION
          ? "operator"
          : lexeme.category().name().toLowerCase(Locale.ROOT);
    }
    return switch (symbol == null ? Symbol.Kind.VARIABLE : symbol.kind()) {
      case VARIABLE, CONSTANT -> "variable";
      case PARAMETER -> "parameter";
      case FUNCTION, BUILTIN -> "function";
      case TYPE -> "type";
      case FIELD -> "property";
      case STATE -> "enumMember";
      case MESSAGE -> "event";
    };
  }
}
