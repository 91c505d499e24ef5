package lang.cli.commands;

import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import lang.cli.Console;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Dump;
import lang.core.internal.engine.Status;
import lang.core.internal.engine.WithFiles;
import lang.core.internal.stages.JsonDump;
import lang.core.internal.stages.Page;
import lang.core.runtime.Host;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The command {@code lang dump}. It prints one stage of a program's compilation, or a page of them
 * all, for a learner or the author of a dialect or of a pass.
 */
@Command(
    name = "dump",
    description = "Shows one stage of compilation, or a page of them all.",
    footer = {"  lang dump ir FILE", "  lang dump all --format html FILE > stages.html"})
final class DumpCommand extends Subcommand {
  enum Format {
    TEXT,
    JSON,
    HTML
  }

  /** The operand that stands for every stage at once. */
  private static final String ALL = "all";

  static final List<String> STAGES = Stream.concat(Dump.STAGES.stream(), Stream.of(ALL)).toList();

  @Option(names = "--lang", paramLabel = "ID", description = LANG_HELP)
  private @Nullable String dialectId;

  @Option(
      names = "--format",
      paramLabel = "text|json|html",
      description = "Text for any one stage, JSON for tokens and ast, or HTML for all.")
  private Format format = Format.TEXT;

  @Parameters(
      index = "0",
      paramLabel = "STAGE",
      description = "tokens, ast, ir, flat, bytecode or all.")
  private String stage = "";

  @Parameters(index = "1", paramLabel = "FILE", description = "The program; - is standard input.")
  private File file = new File("");

  DumpCommand(Dialects dialects, Console console) {
    super(dialects, console);
  }

  @Override
  public Integer call() {
    Function<Analysis, String> printer = printer();
    Host host = console.host();
    Source source = console.read(file.getPath(), dialects, dialectId, host);
    WithFiles withFiles =
        stage.equals("tokens")
            ? soundWithFiles(source)
            : WithFiles.of(source, List.of(), dialects, host);
    console.print(
        printer.apply(
            Analysis.detecting(
                dialects, dialectId, source, host, CompileOptions.DEFAULT, withFiles)));
    return Status.SUCCESS;
  }

  private Function<Analysis, String> printer() {
    if (format == Format.TEXT && !stage.equals(ALL)) {
      return analysis -> Dump.stage(stage, analysis);
    }
    if (format == Format.JSON && stage.equals("tokens")) {
      return JsonDump::tokens;
    }
    if (format == Format.JSON && stage.equals("ast")) {
      return JsonDump::ast;
    }
    if (format == Format.HTML && stage.equals(ALL)) {
      return Page::of;
    }
    throw new UsageError(
        "cannot show `" + stage + "` as " + format.name().toLowerCase(Locale.ROOT),
        "`all` needs --format html; `tokens` and `ast` also have --format json; any one stage has text");
  }
}
