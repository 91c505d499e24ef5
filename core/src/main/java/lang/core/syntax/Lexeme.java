package lang.core.syntax;

import lang.core.source.Span;

/** A token, classified for highlighting. {@code type} is its name in the grammar. */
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
