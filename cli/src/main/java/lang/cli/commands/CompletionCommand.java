package lang.cli.commands;

import lang.cli.Console;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Status;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "completion",
    description = "Prints a completion script for a shell.",
    footer = "  source <(lang completion bash)")
final class CompletionCommand extends Subcommand {
  enum Shell {
    BASH,
    ZSH
  }

  @Parameters(paramLabel = "bash|zsh", description = "The shell.")
  private Shell shell = Shell.BASH;

  CompletionCommand(Dialects dialects, Console console) {
    super(dialects, console);
  }

  @Override
  public Integer call() {
    // picocli's script serves zsh through its bash emulation, which needs the completion system on.
    String preamble =
        shell == Shell.ZSH
            ? "(( $+functions[compdef] )) || { autoload -U compinit && compinit; }\n"
            : "";
    console.print(preamble + AutoComplete.bash("lang", LangCommand.tree(dialects, console)));
    return Status.SUCCESS;
  }
}
