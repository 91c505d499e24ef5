package calc;

import lang.core.syntax.Grammar;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.TokenStream;

/** Hands the core the classes that ANTLR generates. */
public final class CalcGrammar extends Grammar<CalcParser, CalcParser.ProgramContext> {
  @Override
  protected Lexer lexer(CharStream text) {
    return new CalcLexer(text);
  }

  @Override
  protected CalcParser parser(TokenStream tokens) {
    return new CalcParser(tokens);
  }

  @Override
  protected CalcParser.ProgramContext start(CalcParser parser) {
    return parser.program();
  }
}
