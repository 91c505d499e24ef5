package lang.microen;

import java.util.Optional;
import lang.core.Dialect;
import lang.core.Presentation;
import lang.core.Translation;
import lang.core.Unit;
import lang.core.builtin.Library;
import lang.core.script.DialectEngineFactory;
import lang.core.source.Source;
import lang.core.syntax.Grammar;
import lang.microen.compiler.Checker;
import lang.microen.compiler.Lowering;
import lang.microen.compiler.Typing;
import lang.microen.runtime.Builtins;
import lang.microen.runtime.MicroEnPresentation;
import lang.microen.syntax.AstBuilder;
import lang.microen.syntax.MicroEnGrammar;
import lang.microen.syntax.Statement;

/** The plug-in. */
public final class MicroEn extends Dialect {
  public MicroEn() {
    super("micro-en", "Micro-EN", ".micro", ".cro");
  }

  @Override
  public Grammar<?, ?> grammar() {
    return new MicroEnGrammar();
  }

  @Override
  protected Library builtins() {
    return Library.of(Builtins.class);
  }

  @Override
  public Translation translate(Unit unit) {
    Statement.Block program = AstBuilder.parse(unit);
    Typing typing = Checker.check(program, unit);
    return Translation.of(program, () -> Lowering.lower(program, typing, unit));
  }

  @Override
  public Presentation presentation() {
    return new MicroEnPresentation();
  }

  @Override
  public int resemblance(Source source) {
    return source.linesStartingWith("var ", "const ", "def ", "for ", "print(", "println(", "}");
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
      super(new MicroEn(), "println(%s);");
    }

    @Override
    public String getProgram(String... statements) {
      return terminated(";", statements);
    }
  }
}
