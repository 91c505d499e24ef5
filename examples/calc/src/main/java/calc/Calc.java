package calc;

import lang.core.Dialect;
import lang.core.Translation;
import lang.core.Unit;
import lang.core.builtin.Library;
import lang.core.ir.Program;
import lang.core.script.DialectEngineFactory;

/** The plug-in. */
public final class Calc extends Dialect {
  public Calc() {
    super("calc", "Calc", ".calc");
  }

  @Override
  public CalcGrammar grammar() {
    return new CalcGrammar();
  }

  @Override
  protected Library builtins() {
    return Library.of(Builtins.class);
  }

  @Override
  public Translation translate(Unit unit) {
    Ast program = new AstBuilder(unit).program();
    new Resolver(unit).program(program);
    return Translation.of(
        program, () -> new Program(new Lowering(unit).lower(program), Program.TailCalls.ALL));
  }

  /** The script engine. */
  public static final class Scripting extends DialectEngineFactory {
    public Scripting() {
      super(new Calc(), "print(%s);");
    }
  }
}
