package lang.cli.commands;

import lang.cli.Console;
import lang.cli.dap.Adapter;
import lang.core.internal.engine.Dialects;
import picocli.CommandLine.Command;

/**
 * The command {@code lang dap}, which an editor starts to debug a program. The work is {@link
 * Adapter}'s.
 */
@Command(
    name = "dap",
    description = "Serves an editor's debugger over standard input and output.",
    footer = "  lang dap")
final class DapCommand extends Subcommand {
  DapCommand(Dialects dialects, Console console) {
    super(dialects, console);
  }

  @Override
  public Integer call() {
    return Adapter.serve(dialects, console.host());
  }
}
