package lang.cli.commands;

import java.io.IOException;
import lang.cli.Console;
import lang.cli.repl.Guard;
import lang.cli.repl.TerminalRepl;
import lang.core.Dialect;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Session;
import lang.core.internal.engine.Status;
import lang.core.internal.engine.WithFiles;
import lang.core.internal.repl.Prompt;
import lang.core.runtime.UsageError;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/**
 * The command {@code lang repl}. It starts a prompt for one dialect, with a line editor on a
 * terminal and without one on a pipe.
 */
@Command(
    name = "repl",
    description = "Reads, runs and shows entries of one dialect; :help lists its commands.",
    footer = "  lang repl ID")
final class ReplCommand extends Subcommand {
  @Mixin private WithOption with = new WithOption();

  @Mixin private WarningsOption warnings = new WarningsOption();

  @Parameters(
      paramLabel = "ID",
      arity = "0..1",
      description = "The dialect; on a terminal, it is asked for if left out.")
  private @Nullable String dialectId;

  ReplCommand(Dialects dialects, Console console) {
    super(dialects, console);
    // The id is an operand here, to which SoleDialect gives no default.
    dialectId = dialects.soleId();
  }

  @Override
  public Integer call() throws IOException {
    Dialect dialect = dialectId == null ? null : dialects.get(dialectId);
    WithFiles withFiles = WithFiles.of(with.files, dialects, console.host());
    boolean warns = !warnings.areHidden && console.isTerminal(2);
    if (console.isTerminal(0) && console.isTerminal(1)) {
      return TerminalRepl.run(dialects, dialect, withFiles, warns, console);
    }
    if (dialect == null) {
      throw new UsageError(
          "repl needs a dialect when its input is piped", "`lang list` shows the dialects");
    }
    Prompt prompt =
        new Prompt(
            dialects, dialect, console.host(), CompileOptions.DEFAULT, console.renderer(false));
    prompt.showWarnings(warns);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> prompt.close(Status.INTERRUPTED)));
    Session session = prompt.repl().session();
    Guard.againstFullHeap(session);
    if (console.isTerminal(0)) {
      Guard.againstInterrupt(session.token()::cancel);
    }
    prompt.receive(withFiles);
    return prompt.runPiped();
  }
}
