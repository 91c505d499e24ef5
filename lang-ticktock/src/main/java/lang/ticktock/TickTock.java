package lang.ticktock;

import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import lang.core.Dialect;
import lang.core.Explorer;
import lang.core.Flag;
import lang.core.Presentation;
import lang.core.PromptCommand;
import lang.core.Task;
import lang.core.Translation;
import lang.core.Unit;
import lang.core.builtin.Library;
import lang.core.runtime.Context;
import lang.core.script.DialectEngineFactory;
import lang.core.syntax.Grammar;
import lang.core.value.DataBuiltins;
import lang.core.value.NumberBuiltins;
import lang.ticktock.actors.ActorRuntime;
import lang.ticktock.actors.RunFlags;
import lang.ticktock.compiler.Checker;
import lang.ticktock.compiler.Lowering;
import lang.ticktock.explore.ActorExplorer;
import lang.ticktock.runtime.Builtins;
import lang.ticktock.runtime.Printing;
import lang.ticktock.runtime.SystemBuiltins;
import lang.ticktock.runtime.TickTockPresentation;
import lang.ticktock.syntax.Ast;
import lang.ticktock.syntax.AstBuilder;
import lang.ticktock.syntax.OperatorNames;
import lang.ticktock.syntax.TickTockGrammar;

/** The plug-in. */
public final class TickTock extends Dialect {
  public TickTock() {
    super("ticktock", "Tick-tock", ".tt");
  }

  @Override
  public Grammar<?, ?> grammar() {
    return new TickTockGrammar();
  }

  @Override
  protected Library builtins() {
    return Library.of(
            DataBuiltins.class,
            NumberBuiltins.class,
            Builtins.class,
            Printing.class,
            SystemBuiltins.class)
        .renamed(OperatorNames.OF_SHARED_BUILTINS);
  }

  @Override
  public Translation translate(Unit unit) {
    List<Ast> program = AstBuilder.parse(unit);
    Checker.check(program, unit);
    return Translation.of(program, () -> Lowering.lower(program, unit));
  }

  @Override
  public Presentation presentation() {
    return new TickTockPresentation();
  }

  @Override
  public boolean isConcurrent() {
    return true;
  }

  @Override
  public List<? extends Task> tasks(Context context) {
    return context.service(ActorRuntime.class).tasks();
  }

  @Override
  public IntSupplier runningTask(Context context) {
    return context.service(ActorRuntime.class)::runningTask;
  }

  @Override
  public Optional<Explorer> explorer() {
    return Optional.of(new ActorExplorer());
  }

  @Override
  public List<Flag> flags() {
    return RunFlags.FLAGS;
  }

  @Override
  public List<PromptCommand> promptCommands() {
    return List.of(
        new PromptCommand(
            ":actors",
            "list each actor's class, state and waiting messages",
            context -> context.service(ActorRuntime.class).table()));
  }

  @Override
  public boolean isReplayable() {
    return true;
  }

  /** The script engine. */
  public static final class Scripting extends DialectEngineFactory {
    public Scripting() {
      super(new TickTock(), "outln(%s)");
    }
  }
}
