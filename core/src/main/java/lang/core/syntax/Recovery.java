package lang.core.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lang.core.source.Source;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.InputMismatchException;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.ATNConfig;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the parser going after an error: the item of the nearest sequence is dropped whole, up to
 * the next line that is indented no deeper. One slip thus gives one error.
 */
final class Recovery extends DefaultErrorStrategy {
  private static final String SEQUENCE = "Sequence";
  private static final int MAX_FAILURES = 50;

  /**
   * The parser met {@code found} in {@code rule}, where one of {@code expected} would have fitted.
   */
  record Failure(Token found, IntervalSet expected, String rule, boolean startsItem) {}

  private final List<Token> tokens;
  private final Map<String, String> pairs;
  private final LineLayout layout;
  private final Scanner scanner;
  private final List<Failure> failures = new ArrayList<>();
  private @Nullable Brackets brackets;
  private @Nullable RecognitionException unwinding;

  Recovery(Scanner scanner, Source source, List<Token> tokens, Map<String, String> pairs) {
    this.tokens = tokens;
    this.pairs = pairs;
    this.scanner = scanner;
    this.layout = new LineLayout(source);
  }

  List<Failure> failures() {
    return failures;
  }

  Brackets brackets() {
    if (brackets == null) {
      brackets = new Brackets(tokens, pairs, layout, scanner);
    }
    return brackets;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // One exception is reported by every rule that it leaves.
  public void reportError(Parser parser, RecognitionException error) {
    if (error != unwinding) {
      unwinding = error;
      failures.add(
          new Failure(
              error.getOffendingToken(),
              expected(parser, error),
              rule(parser, parser.getContext()),
              false));
    }
  }

  @Override
  public void recover(Parser parser, RecognitionException error) {
    ParserRuleContext item = parser.getContext();
    ParserRuleContext parent = item.getParent();
    if (parent == null) {
      return;
    }
    if (!rule(parser, parent).endsWith(SEQUENCE)) {
      throw error;
    }
    parent.removeLastChild();
    skip(parser, item.getStart(), error.getOffendingToken());
  }

  @Override
  public Token recoverInline(Parser parser) {
    Token found = parser.getCurrentToken();
    IntervalSet expected = parser.getExpectedTokens();
    boolean lacksCloser =
        found.getType() == Token.EOF
            && expected.size() == 1
            && pairs.containsValue(
                parser.getVocabulary().getDisplayName(expected.getMinElement()).replace("'", ""));
    if (!lacksCloser) {
      throw new InputMismatchException(parser);
    }
    // Closing what is open keeps the half-typed end of a file in the tree, for editors.
    failures.add(new Failure(found, expected, rule(parser, parser.getContext()), false));
    return found;
  }

  @Override
  public void sync(Parser parser) {
    String rule = rule(parser, parser.getContext());
    while (rule.endsWith(SEQUENCE)
        && parser.getCurrentToken().getType() != Token.EOF
        && !parser.isExpectedToken(parser.getCurrentToken().getType())) {
      Token found = parser.getCurrentToken();
      failures.add(
          new Failure(found, parser.getExpectedTokens(), rule.replace(SEQUENCE, ""), true));
      skip(parser, found, found);
    }
  }

  private void skip(Parser parser, Token start, Token error) {
    int last = tokens.size() - 1;
    int index =
        failures.size() >= MAX_FAILURES
            ? last
            : Math.min(last, Math.max(start.getTokenIndex() + 1, error.getTokenIndex()));
    int indentation = layout.indentation(start);
    while (index < last && !beginsAnew(tokens.get(index), start, indentation)) {
      index++;
    }
    parser.getInputStream().seek(index);
  }

  private boolean beginsAnew(Token token, Token start, int indentation) {
    Token opener = brackets().openerOf(token);
    if (opener != null) {
      return opener.getTokenIndex() < start.getTokenIndex();
    }
    return layout.startsLine(token)
        && layout.indentation(token) <= indentation
        && !token.getText().equals("else")
        && !token.getText().equals("{");
  }

  private static IntervalSet expected(Parser parser, RecognitionException error) {
    if (error instanceof NoViableAltException lookahead && lookahead.getDeadEndConfigs() != null) {
      IntervalSet expected = new IntervalSet();
      for (ATNConfig config : lookahead.getDeadEndConfigs()) {
        expected.addAll(parser.getATN().nextTokens(config.state));
      }
      return expected.subtract(IntervalSet.of(Token.EPSILON));
    }
    return error.getExpectedTokens();
  }

  private static String rule(Parser parser, ParserRuleContext context) {
    return parser.getRuleNames()[context.getRuleIndex()];
  }
}
