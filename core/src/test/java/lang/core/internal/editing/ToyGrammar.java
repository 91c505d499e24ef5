package lang.core.internal.editing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lang.core.Unit;
import lang.core.internal.editing.ToyDialect.Indentation;
import lang.core.syntax.Grammar;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.Vocabulary;
import org.antlr.v4.runtime.VocabularyImpl;
import org.antlr.v4.runtime.atn.ATN;
import org.antlr.v4.runtime.atn.ATNType;
import org.antlr.v4.runtime.atn.ParserATNSimulator;
import org.antlr.v4.runtime.dfa.DFA;
import org.antlr.v4.runtime.misc.Interval;

/**
 * The lexer and parser of {@link ToyDialect}. They are written by hand, since the core's build does
 * not run ANTLR.
 *
 * <pre>
 * statementSequence : (statement | NEWLINE)* ;
 * statement : (word | '{' statementSequence '}' | NEWLINE INDENT statementSequence DEDENT 'or'?)+ ;
 * </pre>
 */
final class ToyGrammar extends Grammar<ToyGrammar.ToyParser, ToyGrammar.StatementSequenceContext> {
  private static final String[] TYPES = {
    null, "NAME", "NUMBER", "COMMENT", "NEWLINE", "BLANK", "MARK", "INDENT", "DEDENT"
  };
  private static final Vocabulary VOCABULARY = new VocabularyImpl(null, TYPES);
  private static final int COMMENT = 3;
  private static final int NEWLINE = 4;
  private static final int BLANK = 5;
  private static final int INDENT = 7;
  private static final int DEDENT = 8;

  /** Each group is the token type of its number. */
  private static final Pattern TOKEN =
      Pattern.compile("([a-z]+)|(\\d+)|(#.*)|(\\n)|( +)|(\\.\\.\\.|.)");

  private final Indentation indentation;

  ToyGrammar(Indentation indentation) {
    super(
        text -> new ToyLexer(text, indentation),
        tokens -> new ToyParser(tokens, indentation),
        parser -> parser.sequence(null, 0));
    this.indentation = indentation;
  }

  @Override
  public boolean hasSignificantIndentation() {
    return indentation == Indentation.DECLARED && super.hasSignificantIndentation();
  }

  @Override
  protected List<Token> refine(List<Token> tokens, Unit unit) {
    if (indentation != Indentation.TOKEN_HOOK && indentation != Indentation.DECLARED) {
      return tokens;
    }
    List<Token> refined = new ArrayList<>();
    Deque<Integer> columns = new ArrayDeque<>(List.of(0));
    boolean startsLine = true;
    for (Token token : tokens) {
      if (startsLine && token.getType() != NEWLINE) {
        if (token.getCharPositionInLine() > columns.element()) {
          columns.push(token.getCharPositionInLine());
          refined.add(implied(INDENT, token.getStartIndex()));
        }
        for (; token.getCharPositionInLine() < columns.element(); columns.pop()) {
          refined.add(implied(DEDENT, token.getStartIndex()));
        }
      }
      refined.add(token);
      startsLine = token.getType() == NEWLINE;
    }
    return refined;
  }

  static final class StatementSequenceContext extends ParserRuleContext {
    StatementSequenceContext(ParserRuleContext parent) {
      super(parent, 0);
    }
  }

  static final class StatementContext extends ParserRuleContext {
    StatementContext(ParserRuleContext parent) {
      super(parent, 0);
    }
  }

  private static final class ToyLexer extends Lexer {
    private final String source;
    private final Matcher matcher;
    private final Indentation indentation;

    ToyLexer(CharStream input, Indentation indentation) {
      super(input);
      this.source = input.getText(Interval.of(0, input.size() - 1));
      this.matcher = TOKEN.matcher(source);
      this.indentation = indentation;
    }

    @Override
    public Token nextToken() {
      while (matcher.find()) {
        int type =
            IntStream.rangeClosed(1, matcher.groupCount())
                .filter(group -> matcher.group(group) != null)
                .sum();
        if (type != BLANK || indentation == Indentation.HIDDEN_CHANNEL) {
          CommonToken token = new CommonToken(type, matcher.group());
          token.setChannel(type == BLANK || type == COMMENT ? HIDDEN : DEFAULT_TOKEN_CHANNEL);
          token.setStartIndex(matcher.start());
          token.setStopIndex(matcher.end() - 1);
          token.setCharPositionInLine(
              matcher.start() - 1 - source.lastIndexOf('\n', matcher.start() - 1));
          return token;
        }
      }
      return new CommonToken(Token.EOF);
    }

    @Override
    public Vocabulary getVocabulary() {
      return VOCABULARY;
    }

    @Override
    public String[] getRuleNames() {
      return new String[0];
    }

    @Override
    public String getGrammarFileName() {
      return "Toy";
    }

    @Override
    public ATN getATN() {
      return new ATN(ATNType.LEXER, DEDENT);
    }
  }

  static final class ToyParser extends Parser {
    private final Indentation indentation;

    ToyParser(TokenStream input, Indentation indentation) {
      super(input);
      this.indentation = indentation;
      setInterpreter(new ParserATNSimulator(this, getATN(), new DFA[0], null));
    }

    /** Ends before a statement that begins to the left of {@code column}. */
    StatementSequenceContext sequence(ParserRuleContext parent, int column) {
      StatementSequenceContext sequence = begin(new StatementSequenceContext(parent));
      while (!isAtEnd()) {
        if (_input.LA(1) == NEWLINE) {
          take(sequence);
        } else if (_input.LT(1).getCharPositionInLine() >= column) {
          sequence.addChild(statement(sequence));
        } else {
          break;
        }
      }
      return end(sequence);
    }

    private StatementContext statement(ParserRuleContext parent) {
      StatementContext statement = begin(new StatementContext(parent));
      int column = statement.start.getCharPositionInLine();
      while (!isAtEnd()) {
        if (isAt("{")) {
          take(statement);
          statement.addChild(sequence(statement, 0));
          take(statement);
        } else if (_input.LA(1) != NEWLINE) {
          take(statement);
        } else if (!indentedBlock(statement, column) || !isAt("or")) {
          break;
        }
      }
      return end(statement);
    }

    private boolean indentedBlock(StatementContext statement, int column) {
      Token next = _input.LT(2);
      if (next.getType() == INDENT) {
        take(statement);
        take(statement);
        statement.addChild(sequence(statement, 0));
        if (_input.LA(1) == DEDENT) {
          take(statement);
        }
        return true;
      }
      if (indentation == Indentation.PARSER && next.getCharPositionInLine() > column) {
        take(statement);
        statement.addChild(sequence(statement, next.getCharPositionInLine()));
        return true;
      }
      return false;
    }

    private boolean isAt(String text) {
      return _input.LT(1).getText().equals(text);
    }

    private boolean isAtEnd() {
      return _input.LA(1) == Token.EOF || _input.LA(1) == DEDENT || isAt("}");
    }

    private void take(ParserRuleContext rule) {
      rule.addChild(createTerminalNode(rule, _input.LT(1)));
      _input.consume();
    }

    private <R extends ParserRuleContext> R begin(R rule) {
      rule.start = _input.LT(1);
      return rule;
    }

    private <R extends ParserRuleContext> R end(R rule) {
      rule.stop = _input.LT(-1);
      return rule;
    }

    @Override
    @SuppressWarnings("deprecation") // It is abstract all the same.
    public String[] getTokenNames() {
      return TYPES.clone();
    }

    @Override
    public String[] getRuleNames() {
      return new String[0];
    }

    @Override
    public String getGrammarFileName() {
      return "Toy";
    }

    @Override
    public ATN getATN() {
      return new ATN(ATNType.PARSER, DEDENT);
    }
  }
}
