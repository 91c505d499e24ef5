package lang.cli.commands;

import java.io.File;
import lang.cli.Console;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Dump;
import lang.core.internal.engine.Status;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The command {@code lang dump}. It prints one stage of a program's compilation, for the author of
 * a dialect or of a pass.
 */
@Command(
    name = "dump",
    description = "Shows one stage of compilation.",
    footer = "  lang dump ir FILE")
final class DumpCommand extends Subcommand {
  @Option(names = "--lang", paramLabel = "ID", description = LANG_HELP)
  private @Nullable String dialectId;

  @Parameters(index = "0", paramLabel = "STAGE", description = "tokens, ast, ir or bytecode.")
  private String stage = "";

  @Parameters(index = "1", paramLabel = "FILE", description = "The program.")
  private File file = new File("");

  DumpCommand(Dialects dialects, Console console) {
    super(dialects, console);
  }

  @Override
  public Integer call() {
    console.print(Dump.stage(stage, analyse(file.getPath(), dialectId)));
    return Status.SUCCESS;
  }
}
