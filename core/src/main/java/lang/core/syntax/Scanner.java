package lang.core.syntax;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Words;
import lang.core.internal.frontend.LookAlikes;
import lang.core.internal.frontend.UnitState;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.syntax.Lexeme.Category;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.Vocabulary;
import org.jspecify.annotations.Nullable;

/** Reads tokens, and collects an error for those that no program may hold. */
final class Scanner {
  private static final Set<String> INDENTATION = Set.of("INDENT", "DEDENT", "OUTDENT", "UNDENT");

  private final Grammar<?, ?> grammar;
  private final Source source;
  private final Lexer lexer;
  private final Vocabulary vocabulary;
  private final Category[] categories;
  private final BitSet linesWithErrors = new BitSet();
  private final List<Diagnostic> errors = new ArrayList<>();
  private boolean lostText;

  Scanner(Grammar<?, ?> grammar, Source source) {
    this.grammar = grammar;
    this.source = source;
    this.lexer = grammar.newLexer.apply(source.stream());
    this.vocabulary = lexer.getVocabulary();
    this.categories = new Category[vocabulary.getMaxTokenType() + 1];
    lexer.removeErrorListeners();
    for (int type = 0; type < categories.length; type++) {
      categories[type] = classify(type);
    }
  }

  Token next() {
    return lexer.nextToken();
  }

  static boolean isIndentation(@Nullable String typeName) {
    return typeName != null && INDENTATION.contains(typeName);
  }

  /** Whether the lexer has emitted a token that its rules do not match, as for an indentation. */
  boolean isMadeUp(Token token) {
    return !isWritten(token.getType())
        || (isIndentation(vocabulary.getSymbolicName(token.getType())) && token.getText().isBlank())
        || token.getStopIndex() < token.getStartIndex()
        || token.getStartIndex() < 0;
  }

  Lexeme lexeme(Token token) {
    return new Lexeme(categories[token.getType()], typeName(token.getType()), span(token));
  }

  List<String> keywords() {
    List<String> keywords = new ArrayList<>();
    for (int type = 0; type < categories.length; type++) {
      if (categories[type] == Category.KEYWORD) {
        keywords.add(literal(type));
      }
    }
    return keywords;
  }

  /** The tokens for the parser. Nesting is counted on the way, so that a refusal comes early. */
  List<Token> checkedTokens(Unit unit) {
    int[] depthChange = depthChanges();
    List<Token> tokens = new ArrayList<>();
    int depth = 0;
    int prefixes = 0;
    for (Token token = next(); token.getType() != Token.EOF; token = next()) {
      int type = token.getType();
      if (!isWritten(type)) {
        tokens.add(token);
        continue;
      }
      if (categories[type] == Category.COMMENT) {
        continue;
      }
      tokens.add(token);
      depth = Math.max(0, depth + depthChange[type]);
      prefixes = isPrefixOperator(token) ? prefixes + 1 : 0;
      if (depth > Grammar.MAX_NESTING + Grammar.NESTING_SLACK
          || prefixes > Grammar.MAX_NESTING + 1) {
        throw unit.abandon(Grammar.tooDeep(span(token)));
      }
      if (categories[type] == Category.BAD || categories[type] == Category.STRING) {
        check(token, unit);
      }
      if (categories[type] == Category.NAME) {
        checkName(token, unit);
      }
      if (typeName(type).startsWith("UNCLOSED_LONG")) {
        break;
      }
    }
    return tokens;
  }

  /**
   * What {@link #checkedTokens} has found. They wait for the parser, as a habit may explain them.
   */
  List<Diagnostic> errors() {
    return errors;
  }

  boolean hasErrorOn(int line) {
    return linesWithErrors.get(line);
  }

  /** Whether an unclosed string or comment may have swallowed a bracket. */
  boolean lostText() {
    return lostText;
  }

  /** A token type in the words of a message. */
  String describe(int type) {
    String literal = literal(type);
    if (type == Token.EOF) {
      return "the end of the text";
    }
    if (!literal.isEmpty()) {
      return "`" + literal + "`";
    }
    String name = typeName(type);
    return name.equals("NEWLINE")
        ? "a line end"
        : Words.article(name.toLowerCase(Locale.ROOT).replace('_', ' '));
  }

  /** Whether the lexer makes such tokens; a grammar may have others that only its parser knows. */
  boolean isWritten(int type) {
    return type > 0 && type < categories.length;
  }

  boolean is(Category category, int type) {
    return isWritten(type) && categories[type] == category;
  }

  private void check(Token token, Unit unit) {
    Diagnostic error = errorIn(token, unit);
    if (error != null) {
      note(error, token, unit);
    }
  }

  /** Keeps one error for each line. A source with too many is not worth parsing. */
  private void note(Diagnostic error, Token token, Unit unit) {
    int line = span(token).line();
    if (!linesWithErrors.get(line)) {
      linesWithErrors.set(line);
      errors.add(error);
    }
    if (errors.size() > UnitState.MAX_ERRORS) {
      errors.forEach(unit::report);
    }
  }

  /** Where names may hold any letter, a keyword with a look-alike in it would pass for a name. */
  private void checkName(Token token, Unit unit) {
    int offset = token.getStartIndex();
    while (offset <= token.getStopIndex() && source.codeAt(offset) < 0x80) {
      offset++;
    }
    if (offset <= token.getStopIndex() && keywords().contains(LookAlikes.ascii(token.getText()))) {
      note(StrayCharacters.unexpected(source.span(offset, offset + 1), null), token, unit);
    }
  }

  private @Nullable Diagnostic errorIn(Token token, Unit unit) {
    Span span = span(token);
    for (int offset = span.start(); offset < span.end(); offset++) {
      int code = source.codeAt(offset);
      if (Source.isUndecodable(code)
          || (code == 0 && categories[token.getType()] == Category.BAD)) {
        Diagnostic error = StrayCharacters.notText(source.span(offset, offset + 1));
        if (source.text().indexOf(0) >= 0) {
          throw unit.abandon(error);
        }
        return error;
      }
    }
    String type = typeName(token.getType());
    if (type.startsWith("UNCLOSED")) {
      lostText = true;
      String what = type.substring(type.lastIndexOf('_') + 1).toLowerCase(Locale.ROOT);
      String help = grammar.help(new Mistake("", "", span.text(), ""));
      boolean isLong = type.contains("LONG");
      return Diagnostic.error(source.span(span.start(), span.start() + 1), "unclosed " + what)
          .help(
              help != null
                  ? help
                  : "end it with a matching "
                      + Words.quote(source.text(span.start(), span.start() + 1))
                      + (isLong ? "" : " on the same line"))
          .unfinished(isLong);
    }
    if (type.equals("BAD")) {
      lostText |= span.end() - span.start() > 1;
      return StrayCharacters.unexpected(span, grammar.help(new Mistake("", "", span.text(), "")));
    }
    return null;
  }

  private boolean isPrefixOperator(Token token) {
    return categories[token.getType()] == Category.PUNCTUATION
        && "-!~?".indexOf(source.codeAt(token.getStartIndex())) >= 0;
  }

  private int[] depthChanges() {
    int[] changes = new int[categories.length];
    for (int type = 0; type < changes.length; type++) {
      String literal = literal(type);
      changes[type] =
          grammar.brackets().containsKey(literal)
              ? 1
              : grammar.brackets().containsValue(literal) ? -1 : 0;
    }
    return changes;
  }

  private Category classify(int type) {
    String name = typeName(type);
    String literal = literal(type);
    if (name.equals("BAD") || name.startsWith("UNCLOSED")) {
      return Category.BAD;
    }
    if (!literal.isEmpty()) {
      return Character.isLetter(literal.charAt(0)) ? Category.KEYWORD : Category.PUNCTUATION;
    }
    if (name.endsWith("COMMENT")) {
      return Category.COMMENT;
    }
    if (name.endsWith("STRING") || name.equals("CHARACTER")) {
      return Category.STRING;
    }
    return switch (name) {
      case "NAME" -> Category.NAME;
      case "NUMBER" -> Category.NUMBER;
      default -> Category.PUNCTUATION;
    };
  }

  private String typeName(int type) {
    String name = vocabulary.getSymbolicName(type);
    return name == null ? "" : name;
  }

  private String literal(int type) {
    String quoted = vocabulary.getLiteralName(type);
    return quoted == null || typeName(type).equals("NEWLINE")
        ? ""
        : quoted.substring(1, quoted.length() - 1);
  }

  private Span span(Token token) {
    return source.span(token.getStartIndex(), token.getStopIndex() + 1);
  }
}
