package lang.cli.commands;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lang.cli.Console;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.Status;
import lang.core.runtime.UsageError;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Reports errors and warnings, and runs nothing.",
    footer = "  lang check --format json examples")
final class CheckCommand extends Subcommand {
  enum Format {
    TEXT,
    JSON
  }

  @Option(names = "--lang", paramLabel = "ID", description = LANG_HELP)
  private @Nullable String dialectId;

  @Option(
      names = "--format",
      paramLabel = "text|json",
      description = "Text on standard error, or a JSON array on standard output.")
  private Format format = Format.TEXT;

  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "Files, and folders to search for programs.")
  private List<File> paths = new ArrayList<>();

  CheckCommand(Dialects dialects, Console console) {
    super(dialects, console);
  }

  @Override
  public Integer call() throws IOException {
    List<Diagnostic> found = new ArrayList<>();
    List<String> files = new ArrayList<>();
    int status = Status.SUCCESS;
    for (File path : paths) {
      collect(path, files);
    }
    if (files.isEmpty()) {
      throw new UsageError(
          "there are no programs to check",
          "the known extensions are " + String.join(", ", dialects.extensions()));
    }
    for (String file : files) {
      try {
        Unit unit = analyse(file, dialectId).unit();
        found.addAll(unit.diagnostics());
        status = Math.max(status, unit.hasErrors() ? Status.PROGRAM_ERROR : Status.SUCCESS);
      } catch (UsageError unusable) {
        status = console.report(Outcome.of(unusable));
      }
    }
    if (format == Format.JSON) {
      console.print(JsonDiagnostics.write(found));
    } else {
      console.show(found);
    }
    return status;
  }

  private void collect(File path, List<String> files) {
    File[] children = path.listFiles();
    if (children == null) {
      files.add(path.getPath());
      return;
    }
    Arrays.sort(children);
    for (File child : children) {
      boolean isProgram =
          dialects.forFile(child.getName()).stream()
              .anyMatch(dialect -> dialectId == null || dialect == dialects.get(dialectId));
      if (!child.getName().startsWith(".")
          && (child.isDirectory() ? !Files.isSymbolicLink(child.toPath()) : isProgram)) {
        collect(child, files);
      }
    }
  }
}
