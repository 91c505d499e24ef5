package lang.cli.commands;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import lang.cli.Console;
import lang.cli.ProgramRun;
import lang.cli.debug.FlameGraph;
import lang.cli.debug.Profile;
import lang.cli.debug.Profiler;
import lang.core.diagnostic.Words;
import lang.core.internal.coverage.Coverage;
import lang.core.internal.engine.Dialects;
import lang.core.runtime.UsageError;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The command {@code lang run}, as picocli parses it. It checks the options, sets up any profiler,
 * coverage and time limit, and leaves the run to {@link ProgramRun}.
 */
@Command(
    name = "run",
    description = "Runs programs.",
    customSynopsis = {
      "lang run [OPTION...] FILE... [--] [ARG...]",
      "   or: lang run --lang ID (-e CODE | -) [ARG...]",
      "   or: ... | lang run --lang ID"
    },
    footer = "  lang run --timeout 10 FILE first-argument")
final class RunCommand extends RunningCommand {

  @Option(names = "-e", paramLabel = "CODE", description = "Run this code in place of a file.")
  private @Nullable String code;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Stop after this long, with status 124.")
  private @Nullable String timeout;

  @Option(
      names = "--max-memory",
      paramLabel = "SIZE",
      description = "The most heap to use, such as 512m or 8g (default: up to 3g).")
  private @Nullable String memory;

  @Option(
      names = "--profile",
      paramLabel = "FILE",
      description =
          "Show the costliest functions, and write folded stacks, or a flame graph if FILE ends in .svg.")
  private @Nullable File profile;

  @Option(
      names = "--coverage",
      paramLabel = "FILE",
      description = "Write which lines and functions ran, as LCOV.")
  private @Nullable File coverage;

  @Mixin private WithOption with = new WithOption();

  @Mixin private WarningsOption warnings = new WarningsOption();

  @Parameters(
      paramLabel = "FILE",
      description = "The programs, run in order, and then their arguments; - is standard input.")
  private List<File> operands = new ArrayList<>();

  RunCommand(Dialects dialects, Console console) {
    super(dialects, console);
  }

  @Override
  public Integer call() {
    // The launcher has applied the size, which must be known before the JVM starts.
    if (memory != null && System.getProperty("lang.memory") == null) {
      throw new UsageError(
          "--max-memory takes a size of at least 16m, not " + Words.quote(memory),
          "write it like 512m or 2g");
    }
    List<String> words = words(operands);
    boolean hasProgram = code != null || !words.isEmpty();
    if (!hasProgram && !console.isInputRedirected()) {
      throw new UsageError(
          "there is nothing to run", "name a file, or give code with --lang ID -e CODE");
    }
    ProgramRun run = new ProgramRun(dialects, console, dialectId, flags(), with.files);
    if (warnings.areHidden) {
      run.hideWarnings();
    }
    if (coverage != null) {
      Coverage counts = new Coverage();
      run.observe(counts, coverage, () -> new ProgramRun.Report(counts.lcov(), counts.summary()));
    }
    if (profile != null) {
      Profiler profiler = new Profiler();
      boolean draws = profile.getName().toLowerCase(Locale.ROOT).endsWith(".svg");
      run.observe(
          profiler,
          profile,
          () -> {
            Profile samples = profiler.finish();
            return new ProgramRun.Report(
                draws ? FlameGraph.svg(samples.stacks()) : samples.folded(), samples.summary());
          });
      if (timeout != null) {
        // Otherwise the recorder's start could use up a short limit, and leave no samples.
        profiler.awaitStart();
      }
    }
    if (timeout != null) {
      run.limitTo(seconds("--timeout", timeout));
    }

    return run.conclude(
        code != null
            ? run.code(code, words)
            : run.files(hasProgram ? words : List.of("-"), isSeparated(words)));
  }
}
