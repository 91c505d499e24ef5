package minipy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import lang.core.Unit;
import lang.core.diagnostic.Words;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.syntax.Lexeme;
import lang.core.syntax.Lexeme.Category;
import org.jspecify.annotations.Nullable;

/** The parser's cursor over the tokens. It also words the errors of syntax. */
final class Tokens {
  /** Unwinds the parser to the start of the statement, once an error has been reported. */
  static final class SyntaxError extends RuntimeException {
    private static final long serialVersionUID = 1;

    SyntaxError() {
      super(null, null, false, false);
    }
  }

  private static final Set<String> LACKING_OPERATORS =
      Set.of(
          "**=", "//=", ">>=", "<<=", "/=", "%=", "&=", "|=", "^=", ":=", "->", "<<", ">>", "/",
          ";", "&", "|", "^", "~", "@", "\\");

  private final Unit unit;
  private final Layout layout;
  private final List<Lexeme> all;
  private int position;

  Tokens(Unit unit) {
    this.unit = unit;
    this.layout = new Layout(unit);
    this.all = layout.tokens();
  }

  Lexeme peek() {
    return all.get(position);
  }

  /**
   * The next token's text, or its type if the {@link Layout} has made it. A name yields nothing, so
   * that one called END is not taken for that.
   */
  String text() {
    return peek().span().text().isEmpty()
        ? peek().type()
        : peek().category() == Category.NAME ? "" : peek().span().text();
  }

  boolean at(String... texts) {
    return List.of(texts).contains(text());
  }

  Name next() {
    Span span = all.get(position++).span();
    return new Name(span.text(), span);
  }

  /** Takes the next token if it is this one. */
  boolean take(String text) {
    boolean isNext = text().equals(text);
    position += isNext ? 1 : 0;
    return isNext;
  }

  void expect(String text) {
    if (!take(text)) {
      throw expected(text.equals(Layout.NEWLINE) ? "the end of the line" : "`" + text + "`");
    }
  }

  Name name() {
    if (peek().category() != Category.NAME) {
      throw expected("a name");
    }
    return next();
  }

  /** Items with commas between them, and perhaps after the last, up to and with the closer. */
  <T> List<T> list(String closer, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    while (!take(closer)) {
      items.add(item.get());
      if (at("for", "=")) {
        throw lacks(at("=") ? "keyword arguments" : "comprehensions");
      }
      if (!at(closer) && !take(",")) {
        throw expected("`,` or `" + closer + "`");
      }
    }
    return items;
  }

  /** The place from {@code start} to the last token with text that has been taken. */
  Span from(Span start) {
    int last = position - 1;
    while (all.get(last).span().text().isEmpty()) {
      last--;
    }
    return start.to(all.get(last).span());
  }

  SyntaxError expected(String what) {
    Span found = peek().span();
    Map.Entry<Integer, Span> open = layout.unclosed.ceilingEntry(position);
    if (peek().category() == Category.BAD) {
      return error(
          found,
          peek().type().startsWith("UNCLOSED")
              ? "unclosed string"
              : "unexpected character " + Words.quote(found.text()),
          null);
    }
    if (LACKING_OPERATORS.contains(text()) || Lexer.LACKING_KEYWORDS.contains(text())) {
      return lacks("`" + text() + "`");
    }
    if (open != null && open.getValue().start() < found.start()) {
      unit.error(open.getValue(), "unclosed `" + open.getValue().text() + "`")
          .unfinished(isAtEnd());
      return new SyntaxError();
    }
    if (at(",")) {
      return lacks("tuples");
    }
    String description =
        !found.text().isEmpty()
            ? Words.quote(found.text())
            : at(Layout.INDENT) ? "an indented line" : "the end of the line";
    return error(found, "expected " + what + ", found " + description, null);
  }

  /** The error for a block or a clause that is missing. At a prompt, it may be still to come. */
  SyntaxError missing(String what) {
    unit.error(peek().span(), "expected " + what).unfinished(isAtEnd());
    return new SyntaxError();
  }

  SyntaxError lacks(String form) {
    return lacks(peek().span(), form);
  }

  SyntaxError lacks(Span place, String form) {
    return error(place, "Minipy lacks " + form, "it has only a small part of Python");
  }

  SyntaxError error(Span place, String message, @Nullable String help) {
    unit.error(place, message).help(help);
    return new SyntaxError();
  }

  int position() {
    return position;
  }

  /**
   * After an error, skips the rest of the statement that began at {@code start}, with its blocks
   * and clauses.
   */
  void recover(int start) {
    position = start;
    int depth = 0;
    boolean isDone = false;
    while (!isDone && !at(Layout.END)) {
      depth += at(Layout.INDENT) ? 1 : at(Layout.DEDENT) ? -1 : 0;
      boolean endsPart = at(Layout.NEWLINE, Layout.DEDENT);
      position++;
      isDone = endsPart && depth <= 0 && !at(Layout.INDENT, "elif", "else", "except", "finally");
    }
  }

  private boolean isAtEnd() {
    return all.subList(position, all.size()).stream()
        .allMatch(token -> token.span().text().isEmpty());
  }
}
