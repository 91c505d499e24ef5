package lang.cli.commands;

import java.io.File;
import java.util.List;
import lang.cli.Console;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Dump;
import lang.core.internal.engine.Launch;
import lang.core.internal.engine.Status;
import lang.core.internal.engine.WithFiles;
import lang.core.runtime.Host;
import lang.core.source.Source;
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

  @Parameters(index = "0", paramLabel = "STAGE", description = "tokens, ast, ir, flat or bytecode.")
  private String stage = "";

  @Parameters(index = "1", paramLabel = "FILE", description = "The program.")
  private File file = new File("");

  DumpCommand(Dialects dialects, Console console) {
    super(dialects, console);
  }

  @Override
  public Integer call() {
    Host host = console.host();
    Source source = Launch.read(file.getPath(), dialects, host);
    WithFiles withFiles =
        stage.equals("tokens")
            ? soundWithFiles(source)
            : WithFiles.of(source, List.of(), dialects, host);
    console.print(
        Dump.stage(
            stage,
            Analysis.detecting(
                dialects, dialectId, source, host, CompileOptions.DEFAULT, withFiles)));
    return Status.SUCCESS;
  }
}
