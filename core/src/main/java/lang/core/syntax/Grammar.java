package lang.core.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.source.Source;
import lang.core.source.Span;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.Vocabulary;
import org.antlr.v4.runtime.WritableToken;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.jspecify.annotations.Nullable;

/**
 * A dialect's ANTLR grammar. The grammar keeps these rules:
 *
 * <ul>
 *   <li>Tokens are called {@code NAME}, {@code NUMBER}, {@code CHARACTER}, {@code *STRING}, {@code
 *       NEWLINE} and {@code *COMMENT}; comments go to the hidden channel.
 *   <li>{@code UNCLOSED_*} matches a string or comment that lacks its end, and {@code
 *       UNCLOSED_LONG_*} one that may span lines. The last token, {@code BAD}, matches any
 *       character.
 *   <li>A parser rule called {@code *Sequence} repeats one other rule. An item with an error is
 *       left out of the tree, and parsing goes on with the next one.
 *   <li>If indentation matters, the tokens for it are called {@code INDENT} and {@code DEDENT}.
 *   <li>SLL prediction suffices, which keeps parsing linear.
 * </ul>
 *
 * @param <P> the generated parser
 * @param <T> the context of its start rule
 */
public class Grammar<P extends Parser, T extends ParserRuleContext> implements Syntax {
  /** The deepest nesting that a source may have. */
  public static final int MAX_NESTING = 10_000;

  /** Levels allowed past the limit, for the declarations and calls around a nested part. */
  public static final int NESTING_SLACK = 16;

  final Function<CharStream, Lexer> newLexer;
  private final Function<TokenStream, P> newParser;
  private final Function<P, T> startRule;

  /** Takes what ANTLR generates, as in {@code XLexer::new, XParser::new, XParser::program}. */
  public Grammar(
      Function<CharStream, Lexer> newLexer,
      Function<TokenStream, P> newParser,
      Function<P, T> startRule) {
    this.newLexer = newLexer;
    this.newParser = newParser;
    this.startRule = startRule;
  }

  /** Each token that opens a level of nesting, with the token that closes it. */
  protected Map<String, String> brackets() {
    return Syntax.super.closers();
  }

  /**
   * Rewrites the tokens before the parser sees them, for rules that depend on their neighbours. The
   * list has no comments and no end-of-file token, so a hook that makes {@code DEDENT}s must close
   * the open blocks itself.
   */
  protected List<Token> refine(List<Token> tokens, Unit unit) {
    return tokens;
  }

  /**
   * The forms of other languages that this one lacks. Of two on one line, the first is reported.
   */
  protected List<Habit> habits() {
    return List.of();
  }

  /** What to do about a syntax error that none of the {@link #habits} explains, if anything. */
  protected @Nullable String help(Mistake mistake) {
    return null;
  }

  @Override
  public final Map<String, String> closers() {
    return brackets();
  }

  @Override
  public boolean hasSignificantIndentation() {
    Vocabulary tokens =
        newParser.apply(new CommonTokenStream(new ListTokenSource(List.of()))).getVocabulary();
    return IntStream.rangeClosed(1, tokens.getMaxTokenType())
        .anyMatch(type -> Scanner.isIndentation(tokens.getSymbolicName(type)));
  }

  /** By default, that of most languages. */
  @Override
  public Set<String> clauseKeywords() {
    return Set.of("else");
  }

  /** By default, those of most languages. */
  @Override
  public Set<String> controlKeywords() {
    return Set.of("if", "elif", "while", "until", "for", "switch", "match", "catch");
  }

  @Override
  public final List<Lexeme> lexemes(Source source) {
    Scanner scanner = new Scanner(this, source);
    List<Lexeme> lexemes = new ArrayList<>();
    for (Token token = scanner.next(); token.getType() != Token.EOF; token = scanner.next()) {
      if (!scanner.isMadeUp(token)) {
        lexemes.add(scanner.lexeme(token));
      }
    }
    return lexemes;
  }

  @Override
  public final boolean isName(String text) {
    return Syntax.super.isName(text);
  }

  @Override
  public final List<String> keywords() {
    return new Scanner(this, Source.of("", "")).keywords();
  }

  /** Parses the unit's source, reports its syntax errors, and yields what could be parsed. */
  public final T parse(Unit unit) {
    unit.state().beginParsing();
    Scanner scanner = new Scanner(this, unit.source());
    List<Token> tokens = new ArrayList<>(refine(scanner.checkedTokens(unit), unit));
    int end = tokens.isEmpty() ? 0 : tokens.get(tokens.size() - 1).getStopIndex() + 1;
    tokens.add(implied(Token.EOF, end));
    CommonTokenStream stream = new CommonTokenStream(new ListTokenSource(tokens));
    // This numbers the tokens; recovery looks at those ahead of the parser too.
    stream.fill();
    P parser = newParser.apply(stream);
    Recovery recovery = new Recovery(scanner, unit.source(), tokens, brackets());
    parser.removeErrorListeners();
    parser.setErrorHandler(recovery);
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    T tree = startRule.apply(parser);
    if (recovery.failures().isEmpty()) {
      scanner.errors().forEach(unit::report);
    } else {
      new SyntaxErrors(this, unit, scanner, tokens).report(recovery);
    }
    unit.state().parsed(tree);
    return tree;
  }

  /** A token that is not in the text, for {@link #refine} to insert at {@code offset}. */
  protected static Token implied(int type, int offset) {
    CommonToken token = new CommonToken(type, "");
    token.setStartIndex(offset);
    token.setStopIndex(offset - 1);
    return token;
  }

  /** Changes a token's type, for {@link #refine}. */
  protected static void retype(Token token, int type) {
    ((WritableToken) token).setType(type);
  }

  /** The error for a source that nests deeper than {@link #MAX_NESTING} levels. */
  public static Diagnostic tooDeep(@Nullable Span place) {
    return Diagnostic.error(place, "the nesting is deeper than the limit of 10,000 levels")
        .help("give the inner parts names of their own");
  }
}
