package lang.cli.commands;

import lang.cli.Console;
import lang.cli.lsp.Server;
import lang.core.internal.engine.Dialects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * The command {@code lang lsp}, which an editor starts as its language server. The work is {@link
 * Server}'s.
 */
@Command(
    name = "lsp",
    description = "Serves editors over standard input and output.",
    footer = "  lang lsp")
final class LspCommand extends Subcommand {
  @Option(
      names = "--stdio",
      hidden = true,
      description = "Some editors pass this; it is the only way there is.")
  boolean stdio;

  @Option(
      names = "--clientProcessId",
      paramLabel = "PID",
      description = "End when this process does.")
  private @Nullable Long editorProcess;

  LspCommand(Dialects dialects, Console console) {
    super(dialects, console);
  }

  @Override
  public Integer call() {
    return Server.serve(console.installation().name(), dialects, console.host(), editorProcess);
  }
}
