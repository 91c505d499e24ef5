package lang.cli.commands;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import lang.cli.Console;
import lang.core.Dialect;
import lang.core.Flag;
import lang.core.diagnostic.Words;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Launch;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.Shebang;
import lang.core.internal.engine.Status;
import lang.core.internal.explore.OutcomeCollector;
import lang.core.runtime.Host;
import lang.core.runtime.Threads;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The command {@code lang explore}. It runs a dialect's search over the orders of message delivery
 * within the user's bounds, and has {@link ExploreReport} print the outcomes.
 */
@Command(
    name = "explore",
    description =
        "Tries the orders in which an actor program's messages can arrive, and reports each outcome.",
    footer = "  lang explore race.tt")
final class ExploreCommand extends RunningCommand {
  private static final long TICK_NANOS = 200_000_000;

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "Give up a run after so many steps (default: 10000).")
  private int maxSteps = 10_000;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Stop the search after so long (default: 30).")
  private String timeout = "30";

  @Option(names = "--format", paramLabel = "text|json", description = "The form of the report.")
  private CheckCommand.Format format = CheckCommand.Format.TEXT;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "The program, and then its arguments.")
  private List<File> operands = new ArrayList<>();

  private boolean isOver;

  ExploreCommand(Dialects dialects, Console console) {
    super(dialects, console);
  }

  @Override
  boolean takes(Dialect dialect, Flag flag) {
    return dialect.explorer().filter(explorer -> !explorer.chooses(flag)).isPresent();
  }

  @Override
  public Integer call() {
    double seconds = seconds("--timeout", timeout);
    if (maxSteps < 1) {
      throw new UsageError("--max-steps takes a positive number, not " + maxSteps, null);
    }
    List<String> words = words(operands);
    Host host = console.host(flags(), arguments(words), dialects);
    Source source = Launch.read(words.get(0), dialects, host);
    if (!Shebang.withFiles(source, List.of(), host).isEmpty()) {
      console.warn(
          "the search cannot undo what the functions of --with files do",
          "its outcomes are right if those functions keep no state, and neither print nor read");
    }
    OutcomeCollector collector = new OutcomeCollector(maxSteps);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> report(collector, words)));
    Launch launch =
        new Launch(dialects, dialectId, host, CompileOptions.DEFAULT, List.of(), List.of(collector))
            .showingFlagWarningsBy(console::show);
    Threads.start("explore", () -> watch(launch, collector, seconds));
    Outcome outcome = launch.run(source);
    report(collector, words);
    if (outcome.status() != Status.SUCCESS && outcome.status() != Status.INTERRUPTED) {
      return console.report(outcome);
    }
    return collector.outcomes().stream().anyMatch(found -> found.status() != Status.SUCCESS)
        ? Status.PROGRAM_ERROR
        : collector.isComplete() ? Status.SUCCESS : Status.TIMEOUT;
  }

  private void watch(Launch launch, OutcomeCollector collector, double seconds) {
    for (long start = System.nanoTime(); System.nanoTime() - start < seconds * 1e9; ) {
      LockSupport.parkNanos(TICK_NANOS);
      showProgress(
          Words.count(collector.runs(), "run") + ", " + Words.count(collector.count(), "outcome"));
    }
    launch.cancel();
  }

  private synchronized void showProgress(String text) {
    if (!isOver && console.isTerminal(2)) {
      console.printError("\r\033[K" + text);
    }
  }

  /** Called when the search ends, or on Ctrl-C. */
  private synchronized void report(OutcomeCollector collector, List<String> words) {
    if (!isOver && collector.hasBegun()) {
      showProgress("");
      List<String> rest =
          new ArrayList<>(
              dialectId == null || dialects.soleId() != null
                  ? List.of()
                  : List.of("--lang", dialectId));
      flags().forEach((name, value) -> rest.addAll(List.of(name, value)));
      rest.addAll(words);
      console.print(
          format == CheckCommand.Format.JSON
              ? ExploreReport.json(collector)
              : ExploreReport.text(collector, console.installation().name(), rest));
    }
    isOver = true;
  }
}
