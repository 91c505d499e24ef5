package lang.cli.commands;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lang.cli.Console;
import lang.conformance.Case;
import lang.conformance.CaseRunner;
import lang.conformance.ExternalCommand;
import lang.conformance.Implementation;
import lang.conformance.InProcess;
import lang.conformance.Reports;
import lang.conformance.Suite;
import lang.conformance.Verdict;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Status;
import lang.core.runtime.UsageError;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The command {@code lang test}. It runs case files, or else the bundled conformance suite, and
 * reports the cases that fail.
 */
@Command(
    name = "test",
    description = "Runs case files; with no path, the bundled conformance suite.",
    footer = "  lang test --filter closure --junit report.xml")
final class TestCommand extends Subcommand {
  private static final String CLEAR_LINE = "\r\033[K";

  @Option(names = "--lang", paramLabel = "ID", description = "Only the cases of this dialect.")
  private @Nullable String dialectId;

  @Option(
      names = "--filter",
      paramLabel = "TEXT",
      description = "Only the cases with this in their name or topic.")
  private String filter = "";

  @Option(
      names = "--command",
      paramLabel = "'CMD {}'",
      description = "Test another implementation; {} is the program's file.")
  private @Nullable String command;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The limit for each case (default: 40).")
  private String timeout = "40";

  @Option(names = "--junit", paramLabel = "FILE", description = "Also write a JUnit XML report.")
  private @Nullable File report;

  @Parameters(paramLabel = "PATH", description = "Case files, and folders to search for *.cases.")
  private List<File> paths = new ArrayList<>();

  private int done;

  TestCommand(Dialects dialects, Console console) {
    super(dialects, console);
  }

  @Override
  public Integer call() {
    Implementation implementation =
        command == null ? new InProcess(dialects) : new ExternalCommand(command);
    Map<Boolean, List<Case>> byFitness =
        selection().stream()
            .collect(
                Collectors.partitioningBy(
                    test -> implementation.isWorkbench() || !test.needsWorkbench()));
    List<Case> cases = requireNonNull(byFitness.get(true));
    List<Case> skipped = requireNonNull(byFitness.get(false));
    CaseRunner runner =
        new CaseRunner(
            implementation, Duration.ofMillis((long) (seconds("--timeout", timeout) * 1000)));
    List<Verdict> verdicts = runner.runAll(cases, verdict -> announce(verdict, cases.size()));
    console.print(Reports.summary(verdicts, skipped.size()));
    if (report != null) {
      write(report, Reports.junit(verdicts, skipped));
    }
    if (cases.isEmpty()) {
      console.show(
          List.of(
              Diagnostic.error(null, "no case ran")
                  .help(
                      "check the paths and the filters; a plug-in has no bundled cases, so name its case files")));
    }
    return !cases.isEmpty() && verdicts.stream().allMatch(Verdict::passed)
        ? Status.SUCCESS
        : Status.PROGRAM_ERROR;
  }

  private List<Case> selection() {
    List<Case> all =
        paths.isEmpty()
            ? Suite.bundled()
            : paths.stream().flatMap(path -> Suite.at(path.toPath()).stream()).toList();
    String id = dialectId == null || command != null ? dialectId : dialects.get(dialectId).id();
    return all.stream()
        .filter(
            test ->
                (id == null || test.dialect().equals(id))
                    && (test.name().contains(filter) || test.topic().contains(filter)))
        .toList();
  }

  private void announce(Verdict verdict, int total) {
    done++;
    if (console.isTerminal(2)) {
      console.printError(CLEAR_LINE);
    }
    if (!verdict.passed()) {
      console.print(Reports.failure(verdict) + "\n");
    }
    if (console.isTerminal(2) && done < total) {
      console.printError(
          done + " of " + total + ": " + verdict.test().dialect() + " " + verdict.test().topic());
    }
  }

  private static void write(File file, String text) {
    try {
      Files.writeString(file.toPath(), text);
    } catch (IOException failure) {
      throw UsageError.file("write", file, failure);
    }
  }
}
