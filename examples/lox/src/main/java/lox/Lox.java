package lox;

import java.util.List;
import java.util.Optional;
import lang.core.Dialect;
import lang.core.Presentation;
import lang.core.Translation;
import lang.core.Unit;
import lang.core.builtin.Library;
import lang.core.script.DialectEngineFactory;
import lang.core.symbol.Globals;
import lang.core.syntax.Grammar;
import lox.runtime.LoxPresentation;
import lox.runtime.Operators;

/** The plug-in. */
public final class Lox extends Dialect {
  public Lox() {
    super("lox", "Lox", ".lox");
  }

  @Override
  public Grammar<LoxParser, LoxParser.ProgramContext> grammar() {
    return new Grammar<>(LoxLexer::new, LoxParser::new, LoxParser::program);
  }

  @Override
  protected Library builtins() {
    return Library.of(Operators.class);
  }

  @Override
  public Translation translate(Unit unit) {
    List<Statement> program =
        new AstBuilder(unit).sequence(grammar().parse(unit).declarationSequence());
    FieldPrediction fields = new FieldPrediction();
    Globals globals = new Resolver(unit, fields).program(program);
    return Translation.of(program, () -> new Lowering(unit, globals, fields).program(program));
  }

  @Override
  public Presentation presentation() {
    return new LoxPresentation();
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
      super(new Lox(), "print %s;");
    }

    @Override
    public String getProgram(String... statements) {
      return terminated(";", statements);
    }
  }
}
