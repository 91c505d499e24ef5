package lang.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import lang.cli.packaging.Manifest;
import lang.core.Dialect;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Launch;
import lang.core.internal.engine.Observer;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.Status;
import lang.core.internal.project.LikelyMistakes;
import lang.core.runtime.Host;
import lang.core.runtime.Threads;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import lang.core.value.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Runs the programs of one {@code lang run}, and ends the process in good order on Ctrl-C, a time
 * limit or a full heap. It is separate from the picocli command so that {@link Main} can use it
 * directly when there are no options.
 */
public final class ProgramRun {
  private final Dialects dialects;
  private final Console console;
  private final @Nullable String dialectId;
  private final Map<String, String> flags;
  private final List<String> with;
  private final List<Observer> observers = new ArrayList<>();
  private boolean warns = true;

  public ProgramRun(
      Dialects dialects,
      Console console,
      @Nullable String dialectId,
      Map<String, String> flags,
      List<String> with) {
    this.with = with;
    this.dialects = dialects;
    this.console = console;
    this.dialectId = dialectId;
    this.flags = flags;
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> console.ending.abort(Outcome.interrupted())));
    HeapWatch.start(() -> console.ending.abort(Outcome.of(new OutOfMemoryError())));
  }

  /** What an observer has to show: the text of its file, and a few lines for standard error. */
  public record Report(String text, String summary) {}

  /** Lets the observer follow the programs, and writes its report however they end. */
  public void observe(Observer observer, File file, Supplier<Report> report) {
    if (host(List.of()).isSourceName(file.getName())) {
      throw new UsageError(
          "the report " + file + " is named like a program",
          "the option takes a file to write, and the program comes after that");
    }
    write(file, "");
    observers.add(observer);
    console.ending.before(
        () -> {
          Report made = report.get();
          write(file, made.text());
          console.printError(made.summary());
        });
  }

  private static void write(File file, String text) {
    try {
      Files.writeString(file.toPath(), text);
    } catch (IOException failure) {
      throw UsageError.file("write", file, failure);
    }
  }

  public void hideWarnings() {
    warns = false;
  }

  public void limitTo(double seconds) {
    Threads.start(
        "timeout",
        () -> {
          long deadline = System.nanoTime() + (long) Math.min(1e18, seconds * 1e9);
          while (deadline - System.nanoTime() > 0) {
            LockSupport.parkNanos(deadline - System.nanoTime());
          }
          String message = "timed out after " + Numbers.format(seconds, -9, 21, 1) + " s";
          console.ending.abort(new Outcome.Failed(Status.TIMEOUT, Diagnostic.error(null, message)));
        });
  }

  /**
   * Runs the first operand and each source file after it; the other operands are their arguments.
   * {@code separated} says that {@code --} came before them all.
   */
  public Outcome files(List<String> operands, boolean separated) {
    Host plain = host(List.of());
    int programs = 1;
    while (programs < operands.size()
        && plain.isSourceName(operands.get(programs))
        && new File(operands.get(programs)).isFile()) {
      programs++;
    }
    if (warns && !separated && operands.size() > 1) {
      LateOptions.warn(operands, dialects, console);
    }
    boolean hasSeparator = programs < operands.size() && operands.get(programs).equals("--");
    Host host = host(operands.subList(programs + (hasSeparator ? 1 : 0), operands.size()));
    Outcome outcome = new Outcome.Exited(Status.SUCCESS);
    for (int i = 0; i < programs && outcome.status() == Status.SUCCESS; i++) {
      outcome =
          run(
              console.read(operands.get(i), dialects, dialectId, host),
              host,
              CompileOptions.DEFAULT);
    }
    return outcome;
  }

  /** Runs a package's program, under the name that its file had in its own folder. */
  Outcome packaged(Manifest.Program program, List<String> arguments) {
    Source source;
    try {
      source = Source.read(program.main().getFileName().toString(), program.main());
    } catch (IOException unreadable) {
      throw UsageError.file("read", program.main(), unreadable);
    }
    hideWarnings();
    return run(source, host(arguments), CompileOptions.DEFAULT.with(program.imports()));
  }

  public Outcome code(String code, List<String> arguments) {
    Console.requireDialect("-e", dialectId);
    return run(Source.of("<command line>", code), host(arguments), CompileOptions.DEFAULT);
  }

  /** Reports the outcome, unless another ending has come first, and yields its status. */
  public int conclude(Outcome outcome) {
    if (!outcome.errors().isEmpty()) {
      console.ending.finish(outcome);
    }
    return outcome.status();
  }

  private Outcome run(Source source, Host host, CompileOptions options) {
    // The built-ins are not needed until the source is parsed, so another core can read them.
    for (Dialect dialect : dialects.forFile(source.name())) {
      Threads.start("library", dialect::library);
    }
    LikelyMistakes mistakes = new LikelyMistakes(source, dialects, dialectId, host, options, with);
    Launch launch =
        new Launch(dialects, dialectId, host, options, with, observers)
            .explainingErrorsBy(mistakes::explain);
    console.ending.watch(launch);
    if (warns) {
      launch.showingFlagWarningsBy(console::show);
      if (console.isTerminal(2)) {
        console.show(mistakes.all());
      }
    }
    return launch.run(source);
  }

  private Host host(List<String> arguments) {
    return console.host(flags, arguments, dialects);
  }
}
