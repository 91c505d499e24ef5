package lang.cli.commands;

import java.util.StringJoiner;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Writes a native zsh completion script for {@link CompletionCommand}. The script that picocli
 * makes would change the user's options and aliases.
 */
final class ZshCompletion {
  private static final String SCRIPT =
      """
      #compdef %3$s
      _%4$s() {
        if (( CURRENT == 2 )); then
          _alternative 'commands:command:(%1$s)' 'files:program:_files'
          return
        fi
        shift words
        (( CURRENT-- ))
        case $words[1] in
      %2$s    *) _files ;;
        esac
      }
      (( $+functions[compdef] )) || { autoload -Uz compinit && compinit; }
      compdef _%4$s %3$s
      """;

  private ZshCompletion() {}

  static String script(String ownName, CommandLine tree) {
    StringBuilder cases = new StringBuilder();
    tree.getSubcommands()
        .forEach(
            (name, command) ->
                cases.append(
                    "    "
                        + name
                        + ") _arguments "
                        + arguments(command.getCommandSpec())
                        + " ;;\n"));
    return SCRIPT.formatted(
        String.join(" ", tree.getSubcommands().keySet()),
        cases,
        ShellWords.quoted(ownName),
        ShellWords.identifier(ownName));
  }

  private static String arguments(CommandSpec command) {
    StringJoiner specs = new StringJoiner(" ");
    for (OptionSpec option : command.options()) {
      if (!option.hidden()) {
        specs.add(
            "'*"
                + plain(option.longestName())
                + (option.arity().max() == 0 ? "" : value(option))
                + "'");
      }
    }
    for (PositionalParamSpec operand : command.positionalParameters()) {
      specs.add(
          "'" + (operand.isMultiValue() ? "*" : operand.index().min() + 1) + value(operand) + "'");
    }
    return specs.toString();
  }

  private static String value(ArgSpec value) {
    Iterable<String> candidates = value.completionCandidates();
    return ":"
        + plain(value.paramLabel())
        + ":"
        + (candidates == null ? "_files" : "(" + plain(String.join(" ", candidates)) + ")");
  }

  /** A plug-in chooses its own names, and none of them may become code. */
  private static String plain(String text) {
    return text.replaceAll("[^\\w .-]", "_");
  }
}
