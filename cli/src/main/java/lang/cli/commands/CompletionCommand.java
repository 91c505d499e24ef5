package lang.cli.commands;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import lang.cli.Console;
import lang.core.Dialect;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Status;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Parameters;

/**
 * The command {@code lang completion}. It makes a script for bash or zsh from the tree of commands,
 * so that completion always has the current options.
 */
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
    CommandLine tree = LangCommand.tree(dialects, console, CommandName.values());
    for (CommandLine command : tree.getSubcommands().values()) {
      addCandidates(command.getCommandSpec());
    }
    String name = console.installation().name();
    console.print(shell == Shell.ZSH ? ZshCompletion.script(name, tree) : bash(name, tree));
    return Status.SUCCESS;
  }

  /**
   * picocli writes the name as code, so it gets an identifier, and the name is put in afterwards.
   */
  private static String bash(String name, CommandLine tree) {
    String identifier = ShellWords.identifier(name);
    String script = AutoComplete.bash(identifier, tree.setCommandName(identifier));
    return identifier.equals(name)
        ? script
        : script.replaceFirst(
            "(?m)^(complete -F \\S+ -o default) .*$",
            "$1 -- " + Matcher.quoteReplacement(ShellWords.quoted(name)));
  }

  /** Gives each value that has a known label its choices, which depend on what is installed. */
  private void addCandidates(CommandSpec command) {
    Map<String, List<String>> choices =
        Map.of(
            "ID",
            dialects.all().stream().map(Dialect::id).filter(id -> id.matches("[\\w.-]+")).toList(),
            "STAGE",
            DumpCommand.STAGES,
            "bash|zsh",
            List.of("bash", "zsh"),
            "text|json",
            List.of("text", "json"),
            "text|json|html",
            List.of("text", "json", "html"));
    for (ArgSpec value : List.copyOf(command.args())) {
      List<String> candidates = choices.get(value.paramLabel());
      if (candidates != null && value instanceof PositionalParamSpec operand) {
        command.remove(value).add(operand.toBuilder().completionCandidates(candidates).build());
      } else if (candidates != null
          && value instanceof OptionSpec option
          && !value.paramLabel().equals("STAGE")) {
        command.remove(value).add(option.toBuilder().completionCandidates(candidates).build());
      }
    }
  }
}
