package lang.mlang;

import java.util.Optional;
import lang.core.Dialect;
import lang.core.Presentation;
import lang.core.Translation;
import lang.core.Unit;
import lang.core.builtin.Library;
import lang.core.script.DialectEngineFactory;
import lang.core.syntax.Grammar;
import lang.mlang.compiler.Lowering;
import lang.mlang.compiler.Resolution;
import lang.mlang.compiler.Resolver;
import lang.mlang.runtime.Builtins;
import lang.mlang.runtime.MLangPresentation;
import lang.mlang.syntax.Ast;
import lang.mlang.syntax.AstBuilder;
import lang.mlang.syntax.MLangGrammar;

/** The plug-in. */
public final class MLang extends Dialect {
  public MLang() {
    super("mlang", "MLang", ".mlang");
  }

  @Override
  public Grammar<?, ?> grammar() {
    return new MLangGrammar();
  }

  @Override
  protected Library builtins() {
    return Library.of(Builtins.class);
  }

  @Override
  public Translation translate(Unit unit) {
    Ast.Block program = AstBuilder.parse(unit);
    Resolution resolution = Resolver.resolve(program, unit);
    return Translation.of(program, () -> Lowering.lower(program, resolution, unit));
  }

  @Override
  public Presentation presentation() {
    return new MLangPresentation();
  }

  @Override
  public boolean isReplayable() {
    return true;
  }

  @Override
  public Optional<String> assignment(String target, String value) {
    return Optional.of(target + " = " + value);
  }

  /** The script engine. MLang has no strings, so a text cannot be printed. */
  public static final class Scripting extends DialectEngineFactory {
    public Scripting() {
      super(new MLang(), "print()");
    }

    @Override
    public String getProgram(String... statements) {
      return terminated(";", statements);
    }

    @Override
    public String getOutputStatement(String expression) {
      return "print(" + expression + ")";
    }
  }
}
