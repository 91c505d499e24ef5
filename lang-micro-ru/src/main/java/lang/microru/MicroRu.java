package lang.microru;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import lang.core.Dialect;
import lang.core.Flag;
import lang.core.Presentation;
import lang.core.Translation;
import lang.core.Unit;
import lang.core.builtin.Library;
import lang.core.script.DialectEngineFactory;
import lang.core.source.Source;
import lang.core.syntax.Grammar;
import lang.core.value.DataBuiltins;
import lang.core.value.NumberBuiltins;
import lang.microru.compiler.CallFinder;
import lang.microru.compiler.Linter;
import lang.microru.compiler.LoadChecker;
import lang.microru.compiler.Lowering;
import lang.microru.runtime.Arithmetic;
import lang.microru.runtime.Bits;
import lang.microru.runtime.Builtins;
import lang.microru.runtime.Forms;
import lang.microru.runtime.LoadPath;
import lang.microru.runtime.Loader;
import lang.microru.runtime.MicroRuPresentation;
import lang.microru.runtime.Printing;
import lang.microru.syntax.Ast;
import lang.microru.syntax.AstBuilder;
import lang.microru.syntax.MicroRuGrammar;

/** The plug-in. */
public final class MicroRu extends Dialect {
  private static final String TARGET = "--target";

  public MicroRu() {
    super("micro-ru", "Micro-RU", ".micro");
  }

  @Override
  public Grammar<?, ?> grammar() {
    return new MicroRuGrammar();
  }

  @Override
  protected Library builtins() {
    return Library.of(
        DataBuiltins.class,
        NumberBuiltins.class,
        Arithmetic.class,
        Bits.class,
        Builtins.class,
        Printing.class,
        Forms.class);
  }

  @Override
  public Translation translate(Unit unit) {
    List<Ast> entities = AstBuilder.parse(unit);
    List<Ast> calls = CallFinder.find(entities, unit);
    if (unit.isAnalysisOnly()) {
      LoadChecker.check(calls, unit);
      Linter.check(calls, unit);
    }
    return new Translation(
        Map.of("preast", entities, "ast", calls), () -> Lowering.lower(calls, unit));
  }

  @Override
  public Presentation presentation() {
    return new MicroRuPresentation();
  }

  @Override
  public List<Flag> flags() {
    return List.of(
        new Flag(
            TARGET,
            "-t",
            "STAGE",
            "tokens|preast|ast|evaluation",
            "Stop at tokens, preast or ast and print it; evaluation runs the program."));
  }

  @Override
  public Optional<String> stageToShow(Map<String, String> flags) {
    String target = flags.getOrDefault(TARGET, "evaluation");
    return target.equals("evaluation") ? Optional.empty() : Optional.of(target);
  }

  @Override
  public Optional<String> mainFile() {
    return Optional.of(LoadPath.MAIN_FILE);
  }

  @Override
  public int resemblance(Source source) {
    return source.linesStartingWith(
        "fn", "let ", "print ", "nb", "out", "load", ";", "+ ", ", ", ">@", "<<@");
  }

  @Override
  public Library modules() {
    return Loader.bundled();
  }

  @Override
  public boolean isReplayable() {
    return true;
  }

  /** The script engine. */
  public static final class Scripting extends DialectEngineFactory {
    public Scripting() {
      super(new MicroRu(), "outln %s");
    }

    @Override
    public String getMethodCallSyntax(String object, String method, String... arguments) {
      return "as(. \""
          + method
          + "\" "
          + object
          + "):"
          + arguments.length
          + " "
          + String.join(" ", arguments);
    }
  }
}
