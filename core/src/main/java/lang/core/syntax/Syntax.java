package lang.core.syntax;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import lang.core.source.Source;

/**
 * What the tools need to know of a language's text. A {@link Grammar} is one. A dialect with a
 * hand-written parser implements it with its lexer, and tells {@link lang.core.Unit#parsed} where
 * the statements are.
 */
public interface Syntax {
  /** Every token of the source, comments and bad ones too. It must accept any text. */
  List<Lexeme> lexemes(Source source);

  /** The reserved words, for completion. */
  List<String> keywords();

  /** Whether the text is one name, and nothing else. */
  default boolean isName(String text) {
    List<Lexeme> tokens = lexemes(Source.of("", text));
    return tokens.size() == 1
        && tokens.get(0).category() == Lexeme.Category.NAME
        && tokens.get(0).span().text().equals(text);
  }

  /** Each opening bracket, with the one that closes it. */
  default Map<String, String> closers() {
    return Map.of("(", ")", "[", "]", "{", "}");
  }

  /**
   * Whether blocks are made by indentation, and lines go on inside brackets. The formatter then
   * keeps those blocks, editors fold them, and a REPL reads to their end.
   */
  default boolean hasSignificantIndentation() {
    return false;
  }

  /**
   * The keywords that line up with the start of their statement when they begin a line. One that
   * follows a block's closing bracket does so anyway.
   */
  default Set<String> clauseKeywords() {
    return Set.of();
  }

  /** The keywords that a blank parts from their {@code (}. Others are written like calls. */
  default Set<String> controlKeywords() {
    return Set.copyOf(keywords());
  }

  /** The mark that begins a line comment, for an editor. By default the usual marks are tried. */
  default Optional<String> lineComment() {
    return Stream.of("//", "#", "--", ";", "%")
        .filter(
            mark ->
                lexemes(Source.of("", mark + " text")).stream()
                    .allMatch(token -> token.category() == Lexeme.Category.COMMENT))
        .findFirst();
  }
}
