package lang.cli.commands;

import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lang.cli.Console;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.Status;
import lang.core.internal.project.CheckedProgram;
import lang.core.internal.project.Project;
import lang.core.internal.runtime.DeepStacks;
import lang.core.runtime.Host;
import lang.core.runtime.UsageError;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The command {@code lang check}. It analyses programs without running them, and prints their
 * errors and warnings as text or as JSON.
 */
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

  @Mixin private WithOption with = new WithOption();

  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "Files, and folders to search for programs; - is standard input.")
  private List<File> paths = new ArrayList<>();

  CheckCommand(Dialects dialects, Console console) {
    super(dialects, console);
    // A plain `check` skips picocli, which would give this default.
    dialectId = dialects.soleId();
  }

  @Override
  public Integer call() {
    return check(paths);
  }

  int check(List<File> operands) {
    return DeepStacks.compileMany(() -> checkAll(operands));
  }

  private int checkAll(List<File> operands) {
    int status = Status.SUCCESS;
    Host host = console.host();
    Project project = new Project(dialects, host, CompileOptions.DEFAULT);
    List<CheckedProgram> programs = new ArrayList<>();
    Set<String> refusals = new HashSet<>();
    for (String file : programsIn(operands, dialectId, "check")) {
      try {
        programs.add(
            project.check(console.read(file, dialects, dialectId, host), dialectId, with.files));
      } catch (UsageError unusable) {
        // A `--with` file that cannot be used fails in the same way for every program.
        if (refusals.add(unusable.toDiagnostic().message())) {
          status = console.report(Outcome.of(unusable));
        }
      }
    }
    List<Diagnostic> found = CheckedProgram.diagnosticsOf(programs);
    if (found.stream().anyMatch(Diagnostic::isError)) {
      status = Math.max(status, Status.PROGRAM_ERROR);
    }
    if (format == Format.JSON) {
      console.print(JsonDiagnostics.write(found));
    } else {
      console.show(found);
    }
    return status;
  }
}
