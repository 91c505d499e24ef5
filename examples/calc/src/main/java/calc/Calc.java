package calc;

import java.util.Optional;
import lang.core.Dialect;
import lang.core.Translation;
import lang.core.Unit;
import lang.core.builtin.Library;
import lang.core.ir.Program;
import lang.core.script.DialectEngineFactory;
import lang.core.syntax.Grammar;

/** The plug-in. */
public final class Calc extends Dialect {
  public Calc() {
    super("calc", "Calc", ".calc");
  }

  @Override
  public Grammar<CalcParser, CalcParser.ProgramContext> grammar() {
    return new Grammar<>(CalcLexer::new, CalcParser::new, CalcParser::program);
  }

  @Override
  protected Library builtins() {
    return Library.of(Builtins.class);
  }

  @Override
  public Translation translate(Unit unit) {
    Ast program = new AstBuilder(unit).program(grammar().parse(unit));
    new Resolver(unit).program(program);
    return Translation.of(
        program, () -> new Program(new Lowering(unit).lower(program), Program.TailCalls.ALL));
  }

  @Override
  public boolean isReplayable() {
    return true;
  }

  @Override
  public Optional<String> assignment(String target, String value) {
    return Optional.of(target + " = " + value);
  }

  /** The script engine. */
  public static final class Scripting extends DialectEngineFactory {
    public Scripting() {
      super(new Calc(), "print(%s);");
    }

    @Override
    public String getProgram(String... statements) {
      return terminated(";", statements);
    }
  }
}
