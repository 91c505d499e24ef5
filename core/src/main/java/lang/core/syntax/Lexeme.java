package lang.core.syntax;

import lang.core.source.Span;

/**
 * A token, classified for highlighting. {@code type} is its name in the grammar, or any name in a
 * hand-written lexer. That of a string or comment that lacks its end begins with {@code UNCLOSED},
 * or {@code UNCLOSED_LONG} if the token is only the opening mark of one that runs to the end of the
 * source.
 */
public record Lexeme(Category category, String type, Span span) {
  /** The kinds of token that all dialects have. */
  public enum Category {
    KEYWORD,
    NAME,
    NUMBER,
    STRING,
    COMMENT,
    PUNCTUATION,
    BAD
  }
}
