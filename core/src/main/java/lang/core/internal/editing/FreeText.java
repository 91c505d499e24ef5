package lang.core.internal.editing;

import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.syntax.Lexeme;
import lang.core.syntax.Syntax;

/** Tells code from the free text of comments and strings, where completion must offer no names. */
public final class FreeText {
  private FreeText() {}

  /** Whether what is typed at the offset goes into a comment, a string or a {@code #!} line. */
  public static boolean isAt(int offset, Source source, Syntax syntax) {
    if (offset > 0 && source.lineOf(offset) == 1 && source.line(1).text().startsWith("#!")) {
      return true;
    }
    for (Lexeme token : syntax.lexemes(source)) {
      Span span = token.span();
      // Such a token is only the opening mark of a text that runs to the end of the source.
      if (span.start() < offset && token.type().startsWith("UNCLOSED_LONG")) {
        return true;
      }
      if (span.start() < offset && offset <= span.end() && holdsText(token)) {
        return offset < span.end() || isOpenEnded(token, syntax);
      }
    }
    return false;
  }

  private static boolean holdsText(Lexeme token) {
    return token.category() == Lexeme.Category.COMMENT
        || token.category() == Lexeme.Category.STRING
        || token.type().startsWith("UNCLOSED");
  }

  /** A line comment and an unclosed string take in whatever is typed at their end. */
  private static boolean isOpenEnded(Lexeme token, Syntax syntax) {
    Source longer = Source.of("", token.span().text() + " x");
    return syntax.lexemes(longer).get(0).span().end() == longer.length();
  }
}
