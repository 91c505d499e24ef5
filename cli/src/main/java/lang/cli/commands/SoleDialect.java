package lang.cli.commands;

import java.util.List;
import lang.core.Dialect;
import lang.core.diagnostic.Words;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.TypeConversionException;

/**
 * Fits the tree of commands to a workbench for one dialect. Each {@code --lang} is then given
 * already and left out of the help, and no other id is taken.
 */
record SoleDialect(String id) implements ITypeConverter<String> {
  static void impose(CommandLine root, Dialect dialect) {
    root.getCommandSpec()
        .usageMessage()
        .description(
            "Runs, checks and explains "
                + dialect.name().replace("%", "%%")
                + " programs. `lang FILE` is short for `lang run FILE`.");
    SoleDialect sole = new SoleDialect(dialect.id());
    root.getSubcommands().values().forEach(command -> sole.impose(command.getCommandSpec()));
  }

  @Override
  public String convert(String given) {
    if (!given.equals(id)) {
      throw new TypeConversionException(
          "the only dialect here is " + id + ", not " + Words.quote(given));
    }
    return given;
  }

  private void impose(CommandSpec command) {
    // Every option and operand that takes a dialect's id has this label in the help.
    for (ArgSpec value : List.copyOf(command.args())) {
      if (value.paramLabel().equals("ID") && value instanceof OptionSpec option) {
        command
            .remove(value)
            .add(option.toBuilder().converters(this).defaultValue(id).hidden(true).build());
      } else if (value.paramLabel().equals("ID") && value instanceof PositionalParamSpec operand) {
        command.remove(value).add(operand.toBuilder().converters(this).build());
      }
    }
  }
}
