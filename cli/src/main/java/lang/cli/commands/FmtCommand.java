package lang.cli.commands;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lang.cli.Console;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.editing.Formatter;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.Status;
import lang.core.internal.frontend.Decoding;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The command {@code lang fmt}. It runs the {@link Formatter} over files, folders or standard
 * input. A file that cannot be formatted safely is reported and left as it is.
 */
@Command(
    name = "fmt",
    description = "Sets the indentation and blanks of programs, in place.",
    footer = "  lang fmt --check examples")
final class FmtCommand extends Subcommand {
  @Option(names = "--lang", paramLabel = "ID", description = LANG_HELP)
  private @Nullable String dialectId;

  @Option(
      names = "--check",
      description = "Only list the files that would change; the status is 1 if there are any.")
  private boolean checksOnly;

  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "Files, folders to search for programs, or - to filter standard input.")
  private List<File> paths = new ArrayList<>();

  FmtCommand(Dialects dialects, Console console) {
    super(dialects, console);
  }

  @Override
  public Integer call() {
    int status = Status.SUCCESS;
    for (String file : programsIn(paths, dialectId, "format")) {
      try {
        status = Math.max(status, format(file));
      } catch (UsageError unusable) {
        status = console.report(Outcome.of(unusable));
      }
    }
    return status;
  }

  private int format(String file) {
    boolean isFilter = file.equals("-");
    if (isFilter && dialectId == null) {
      throw new UsageError(
          "code from standard input needs --lang", "`lang list` shows the dialects");
    }
    String name = isFilter ? "<stdin>" : file;
    String doing = "read";
    try (InputStream in = isFilter ? System.in : Files.newInputStream(Path.of(file))) {
      // One byte more than a source may have, so that reading it as text refuses it.
      byte[] bytes = in.readNBytes((16 << 20) + 1);
      String text = Source.readText(new ByteArrayInputStream(bytes));
      Source source = Source.of(name, isFilter ? null : Path.of(file), text);
      Analysis analysis =
          Analysis.detecting(
              dialects,
              dialectId,
              source,
              console.host(),
              CompileOptions.DEFAULT.with(CompileOptions.Feature.PARSE_TREE),
              soundWithFiles(source));
      if (!analysis.isWellFormed() || analysis.translation() == null) {
        console.show(analysis.errors());
        return Status.PROGRAM_ERROR;
      }
      String formatted = Formatter.format(analysis, text);
      boolean changes = !formatted.equals(text);
      doing = "write";
      if (checksOnly) {
        console.print(changes ? name + "\n" : "");
        return changes ? Status.PROGRAM_ERROR : Status.SUCCESS;
      }
      if (isFilter) {
        console.host().streams().out().write(Decoding.encode(formatted, bytes));
        console.host().streams().out().flush();
      } else if (changes) {
        Replacement.write(Path.of(file), Decoding.encode(formatted, bytes));
      }
      return Status.SUCCESS;
    } catch (Formatter.Refusal refusal) {
      console.show(List.of(refusal.error));
      return Status.PROGRAM_ERROR;
    } catch (IOException failure) {
      throw UsageError.file(doing, name, failure);
    }
  }
}
