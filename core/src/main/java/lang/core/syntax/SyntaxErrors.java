package lang.core.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Spelling;
import lang.core.diagnostic.Words;
import lang.core.source.Span;
import lang.core.syntax.Recovery.Failure;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * Words the parser's failures in the language's terms, and leaves out those that follow from
 * others.
 */
final class SyntaxErrors {
  private static final int MOST_LISTED = 3;

  private final Grammar<?, ?> grammar;
  private final Unit unit;
  private final Scanner scanner;
  private final List<Token> tokens;
  private final LineLayout layout;

  SyntaxErrors(Grammar<?, ?> grammar, Unit unit, Scanner scanner, List<Token> tokens) {
    this.grammar = grammar;
    this.unit = unit;
    this.scanner = scanner;
    this.tokens = tokens;
    this.layout = new LineLayout(unit.source());
  }

  void report(Recovery recovery) {
    List<Diagnostic> errors = errors(recovery);
    errors.sort(Comparator.comparingInt(error -> requireNonNull(error.span()).start()));
    new HabitFinder(grammar.habits(), unit.source(), tokens).explain(errors).forEach(unit::report);
    unit.state().hasBrokenSyntax = true;
  }

  private List<Diagnostic> errors(Recovery recovery) {
    List<Diagnostic> errors = new ArrayList<>(scanner.errors());
    Brackets brackets = recovery.brackets();
    List<Token> unclosed = brackets.unclosed();
    int trustedUpTo = unclosed.isEmpty() ? Integer.MAX_VALUE : unclosed.get(0).getTokenIndex();
    Failure first = recovery.failures().get(0);
    int lastLine = 0;
    for (Failure failure : recovery.failures()) {
      int line = layout.line(failure.found());
      if (failure.found().getTokenIndex() <= trustedUpTo
          && line != lastLine
          && !scanner.hasErrorOn(line)) {
        Token premature = brackets.prematureCloser(failure.found());
        errors.add(premature == null ? unexpected(failure) : premature(premature, brackets));
      }
      lastLine = line;
      if (brackets.hasStrayCloser()) {
        break;
      }
    }
    if (!scanner.lostText()) {
      for (Token opener : unclosed) {
        errors.add(unclosed(opener, brackets.closerOf(opener), first));
      }
    }
    if (errors.isEmpty() && !unit.hasErrors()) {
      errors.add(unexpected(first));
    }
    return errors;
  }

  private Diagnostic unclosed(Token opener, String closer, Failure first) {
    Token found = written(first.found());
    Diagnostic error = Diagnostic.error(layout.span(opener), "unclosed `" + opener.getText() + "`");
    if (found.getType() != Token.EOF
        && found.getTokenIndex() > opener.getTokenIndex()
        && !scanner.hasErrorOn(layout.line(found))) {
      error.remark(layout.span(found), "expected `" + closer + "` before this");
    }
    return error.help("close it with `" + closer + "`").unfinished(found.getType() == Token.EOF);
  }

  private Diagnostic premature(Token closer, Brackets brackets) {
    Token opener = requireNonNull(brackets.openerOf(closer));
    return Diagnostic.error(
            layout.span(closer),
            "this `" + closer.getText() + "` ends the `" + opener.getText() + "` too early")
        .remark(layout.span(opener), "by the indentation, this goes on")
        .help(
            closer.getText().equals(";")
                ? "`;` is no separator, and only closes a block: remove it"
                : "remove it")
        .fix(layout.span(closer), "");
  }

  private Diagnostic unexpected(Failure failure) {
    Token found = written(failure.found());
    Token previous = previous(found);
    String expected = expectation(failure);
    Span place = layout.span(found);
    boolean isMissing =
        previous != null && !failure.startsItem() && layout.line(found) > layout.line(previous);
    if (previous != null && isMissing) {
      place = unit.source().span(previous.getStopIndex() + 1, previous.getStopIndex() + 1);
    }
    Token first = firstOnLine(previous);
    Mistake mistake =
        new Mistake(
            first == null ? "" : first.getText(),
            previous == null ? "" : previous.getText(),
            found.getText(),
            expected);
    Diagnostic error =
        Diagnostic.error(place, "expected " + expected + ", found " + describe(found))
            .unfinished(found.getType() == Token.EOF);
    if (failure.startsItem() && grammar.brackets().containsValue(mistake.found())) {
      error.fix(place, "");
    }
    String help = grammar.help(mistake);
    if (help != null) {
      return error.help(help);
    }
    return withUsualHelp(error, failure, mistake, failure.startsItem() ? found : first);
  }

  /** {@code first} is the token that begins the line or the item, and may be a misspelt keyword. */
  private Diagnostic withUsualHelp(
      Diagnostic error, Failure failure, Mistake mistake, @Nullable Token first) {
    Span place = requireNonNull(error.span());
    if (scanner.is(Lexeme.Category.KEYWORD, failure.found().getType())
        && mistake.expected().contains("a name")) {
      return error.help("`" + mistake.found() + "` is a reserved word: choose another name");
    }
    if (failure.startsItem() && grammar.brackets().containsValue(mistake.found())) {
      return error.help(
          "nothing is open that this `" + mistake.found() + "` could close: remove it");
    }
    if (failure.startsItem() && grammar.clauseKeywords().contains(mistake.found())) {
      return error.help(
          "it must follow the end of the branch before it; at a prompt, on the same line");
    }
    List<String> keywords = scanner.keywords();
    if (first != null && !keywords.contains(first.getText())) {
      String keyword = Spelling.closest(first.getText(), keywords);
      if (keyword != null) {
        return error.suggest(first.getText(), keywords, null).fix(layout.span(first), keyword);
      }
    }
    if (failure.startsItem() || mistake.previous().isEmpty()) {
      return error.help("remove it, or write " + mistake.expected() + " before it");
    }
    // Where one particular token is missing at the end of a line or block, writing it is the cure.
    if ((place.text().isEmpty() || mistake.found().equals("}"))
        && mistake.expected().matches("`[^`]+`")) {
      error.fix(place, mistake.expected().replace("`", "") + place.text());
    }
    return error.help("write " + mistake.expected() + " after " + Words.quote(mistake.previous()));
  }

  private String expectation(Failure failure) {
    List<Integer> types = failure.expected().toList();
    List<String> words =
        types.stream()
            .filter(type -> type == Token.EOF ? types.size() == 1 : scanner.isWritten(type))
            .map(scanner::describe)
            .distinct()
            .toList();
    if (!words.isEmpty() && words.size() <= MOST_LISTED) {
      return Words.either(words);
    }
    return !failure.startsItem()
            && types.stream().anyMatch(type -> scanner.is(Lexeme.Category.NUMBER, type))
        ? "an expression"
        : Words.article(failure.rule());
  }

  private String describe(Token token) {
    return token.getText().isBlank()
        ? scanner.describe(token.getType())
        : Words.quote(token.getText());
  }

  /** The token itself, or the next one in the text if it is only implied. */
  private Token written(Token token) {
    int index = token.getTokenIndex();
    while (index < tokens.size() - 1 && tokens.get(index).getText().isEmpty()) {
      index++;
    }
    return tokens.get(index);
  }

  private @Nullable Token previous(Token token) {
    int index = (token.getType() == Token.EOF ? tokens.size() - 1 : token.getTokenIndex()) - 1;
    while (index >= 0 && tokens.get(index).getText().isBlank()) {
      index--;
    }
    return index < 0 ? null : tokens.get(index);
  }

  private @Nullable Token firstOnLine(@Nullable Token token) {
    if (token == null) {
      return null;
    }
    int lineStart = unit.source().line(layout.line(token)).start();
    int index = token.getTokenIndex();
    while (index > 0 && tokens.get(index - 1).getStartIndex() >= lineStart) {
      index--;
    }
    return tokens.get(index);
  }
}
