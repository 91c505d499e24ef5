package minipy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.syntax.Lexeme;
import lang.core.syntax.Lexeme.Category;
import lang.core.syntax.Syntax;

/** Cuts a text into tokens, for the parser and for every tool. It knows nothing of lines. */
final class Lexer implements Syntax {
  private static final List<String> KEYWORDS =
      List.of(
          "None True False and as break continue def elif else except finally for from global if import in is lambda nonlocal not or pass raise return try while"
              .split(" ", -1));

  /** Python's other keywords. They are no names, so that their use gets a clear error. */
  static final Set<String> LACKING_KEYWORDS =
      Set.of("assert", "async", "await", "class", "del", "with", "yield");

  /** Python's operators, the longest first. The parser refuses those that Minipy lacks. */
  private static final List<String> OPERATORS =
      List.of(
          "**= //= >>= <<= ** // == != <= >= += -= *= /= %= &= |= ^= := -> << >> + - * / % < > = ( ) [ ] { } , : . ; & | ^ ~ @ \\"
              .split(" ", -1));

  @Override
  public List<String> keywords() {
    return KEYWORDS;
  }

  @Override
  public boolean hasSignificantIndentation() {
    return true;
  }

  @Override
  public List<Lexeme> lexemes(Source source) {
    List<Lexeme> tokens = new ArrayList<>();
    int offset = skip(source, 0, Lexer::isBlank);
    while (offset < source.length()) {
      Lexeme token = tokenAt(source, offset);
      tokens.add(token);
      offset = skip(source, token.span().end(), Lexer::isBlank);
    }
    return tokens;
  }

  private static Lexeme tokenAt(Source source, int start) {
    int first = source.codeAt(start);
    if (first == '#') {
      return token(Category.COMMENT, source.span(start, skip(source, start, code -> code != '\n')));
    }
    if (first == '"' || first == '\'') {
      return string(source, start);
    }
    if (first >= '0' && first <= '9') {
      // Forms such as 1.5 and 0x1F are one token too, which the parser refuses.
      return token(
          Category.NUMBER,
          source.span(start, skip(source, start, code -> isInName(code) || code == '.')));
    }
    if (first == '_' || Character.isLetter(first)) {
      Span word = source.span(start, skip(source, start, Lexer::isInName));
      boolean isKeyword = KEYWORDS.contains(word.text()) || LACKING_KEYWORDS.contains(word.text());
      return token(isKeyword ? Category.KEYWORD : Category.NAME, word);
    }
    String ahead = source.text(start, Math.min(start + 3, source.length()));
    for (String operator : OPERATORS) {
      if (ahead.startsWith(operator)) {
        return token(Category.PUNCTUATION, source.span(start, start + operator.length()));
      }
    }
    return token(Category.BAD, source.span(start, start + 1));
  }

  private static Lexeme string(Source source, int start) {
    int lineEnd = source.line(source.lineOf(start)).end();
    int offset = start + 1;
    while (offset < lineEnd && source.codeAt(offset) != source.codeAt(start)) {
      offset += source.codeAt(offset) == '\\' ? 2 : 1;
    }
    return offset < lineEnd
        ? token(Category.STRING, source.span(start, offset + 1))
        : new Lexeme(Category.BAD, "UNCLOSED_STRING", source.span(start, lineEnd));
  }

  private static Lexeme token(Category category, Span span) {
    return new Lexeme(category, category.name(), span);
  }

  private static int skip(Source source, int start, IntPredicate skipped) {
    int offset = start;
    while (offset < source.length() && skipped.test(source.codeAt(offset))) {
      offset++;
    }
    return offset;
  }

  private static boolean isBlank(int code) {
    return code == ' ' || code == '\t' || code == '\n' || code == '\f';
  }

  private static boolean isInName(int code) {
    return code == '_' || Character.isLetterOrDigit(code);
  }
}
