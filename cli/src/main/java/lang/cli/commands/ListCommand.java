package lang.cli.commands;

import lang.cli.Console;
import lang.core.Dialect;
import lang.core.builtin.Library;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Status;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * The command {@code lang list}. It prints the installed dialects, or the signatures and help of
 * one dialect's built-ins.
 */
@Command(
    name = "list",
    description = "Lists the installed dialects, or the built-ins of one.",
    footer = "  lang list")
final class ListCommand extends Subcommand {
  @Parameters(
      paramLabel = "ID",
      arity = "0..1",
      description = "Show this dialect's built-ins, as a Markdown table.")
  private @Nullable String dialectId;

  ListCommand(Dialects dialects, Console console) {
    super(dialects, console);
  }

  @Override
  public Integer call() {
    if (dialectId != null) {
      console.print(
          table(dialects.get(dialectId).library())
              + table(dialects.get(dialectId).modules()).replaceFirst("^(?=.)", "\n"));
      return Status.SUCCESS;
    }
    for (Dialect dialect : dialects.all()) {
      console.print(
          String.format(
              "%-12s %-12s %s\n",
              dialect.id(), dialect.name(), String.join(" ", dialect.extensions())));
    }
    return Status.SUCCESS;
  }

  private static String table(Library library) {
    StringBuilder table =
        new StringBuilder(
            library.names().isEmpty() ? "" : "| Name | What it does |\n| --- | --- |\n");
    for (String name : library.names()) {
      table
          .append("| `")
          .append(library.get(name).signature(name).replace("|", "\\|"))
          .append("` | ")
          .append(library.get(name).help().replace("|", "\\|"))
          .append(" |\n");
    }
    return table.toString();
  }
}
