package minipy;

import java.util.List;
import java.util.Optional;
import lang.core.Dialect;
import lang.core.Presentation;
import lang.core.Translation;
import lang.core.Unit;
import lang.core.builtin.Library;
import lang.core.script.DialectEngineFactory;
import lang.core.syntax.Syntax;
import minipy.runtime.Builtins;
import minipy.runtime.MinipyPresentation;

/** The plug-in. */
public final class Minipy extends Dialect {
  public Minipy() {
    super("minipy", "Minipy", ".minipy");
  }

  @Override
  public Syntax syntax() {
    return new Lexer();
  }

  @Override
  protected Library builtins() {
    return Library.of(Builtins.class);
  }

  @Override
  public Translation translate(Unit unit) {
    List<Statement> program = new Parser(unit).program();
    Resolution names = new Resolver(unit).program(program);
    return Translation.of(program, () -> new Lowering(unit, names).program(program));
  }

  @Override
  public Presentation presentation() {
    return new MinipyPresentation();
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
      super(new Minipy(), "print(%s)");
    }
  }
}
