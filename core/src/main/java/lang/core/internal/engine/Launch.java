package lang.core.internal.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import lang.core.Dialect;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.frontend.MapNamespace;
import lang.core.internal.runtime.CancellationToken;
import lang.core.runtime.Host;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/** One run of a whole program, as {@code lang run} and the conformance runner make it. */
public final class Launch {
  private final Dialects dialects;
  private final @Nullable String dialectId;
  private final Host host;
  private final CompileOptions options;
  private final List<String> with;
  private final List<Observer> observers;
  private final CancellationToken token = new CancellationToken();
  private volatile @Nullable Session session;
  private Consumer<Diagnostic> explainer = error -> {};
  private Consumer<List<Diagnostic>> flagWarnings = warnings -> {};

  /**
   * With a null {@code dialectId}, the program's name and text decide. {@code with} has the files
   * of the command's {@code --with} options.
   */
  public Launch(
      Dialects dialects,
      @Nullable String dialectId,
      Host host,
      CompileOptions options,
      List<String> with,
      List<Observer> observers) {
    for (Observer observer : observers) {
      host = observer.prepare(host);
      options = observer.prepare(options);
    }
    this.dialects = dialects;
    this.dialectId = dialectId;
    this.host = host;
    this.options = options;
    this.with = with;
    this.observers = observers;
  }

  /** Reads the program that an operand names: a file, or a folder with a main file. */
  public static Source read(String operand, Dialects dialects, Host host) {
    try {
      Path path = host.directory().resolve(operand);
      if (!path.toFile().isDirectory()) {
        return Source.read(operand, path);
      }
      for (Dialect dialect : dialects.all()) {
        String main = dialect.mainFile().orElse(null);
        if (main != null && Files.exists(path.resolve(main))) {
          return Source.read(Path.of(operand, main).toString(), path.resolve(main));
        }
      }
      throw new UsageError(
          "cannot read " + operand + ": it is a folder", "name a program's file in it");
    } catch (IOException unreadable) {
      throw UsageError.file("read", operand, unreadable);
    } catch (InvalidPathException invalid) {
      throw new UsageError("cannot read " + operand + ": that is not a file's name", null);
    }
  }

  /** What messages call a file: its way from the working directory, if it is inside that. */
  public static String nameOf(Path file, Host host) {
    Path whole = host.directory().resolve(file);
    return (whole.startsWith(host.directory()) ? host.directory().relativize(whole) : whole)
        .toString();
  }

  /** Lets the explainer add notes and help to the error that ends a program which has begun. */
  public Launch explainingErrorsBy(Consumer<Diagnostic> explainer) {
    this.explainer = explainer;
    return this;
  }

  /** Names who gets the warnings about the dialect's flags, before the program begins. */
  public Launch showingFlagWarningsBy(Consumer<List<Diagnostic>> flagWarnings) {
    this.flagWarnings = flagWarnings;
    return this;
  }

  public Outcome run(Source source) {
    Outcome outcome = runOnce(source);
    while (isToRunAgain()) {
      token.dropCallbacks();
      outcome = runOnce(source);
    }
    return outcome;
  }

  private boolean isToRunAgain() {
    for (Observer observer : observers) {
      if (observer.runsAgain()) {
        return true;
      }
    }
    return false;
  }

  private Outcome runOnce(Source source) {
    try {
      Function<Session, Object> work = prepare(source);
      Session started = requireNonNull(session);
      for (Observer observer : observers) {
        observer.begins(started);
      }
      Outcome outcome = started.runAndWait(() -> work.apply(started));
      for (Observer observer : observers) {
        observer.ended(outcome);
      }
      outcome = started.close(outcome);
      if (outcome.status() == Status.PROGRAM_ERROR && !outcome.errors().isEmpty()) {
        explainer.accept(outcome.errors().get(0));
      }
      return outcome;
    } catch (RuntimeException | Error thrown) {
      return Outcome.of(thrown);
    }
  }

  /** Asks the run to stop, from any thread, even before it has begun. */
  public void cancel() {
    token.cancel();
  }

  /** Ends the run from another thread, with all output so far written. */
  public void abort(Outcome reason) {
    Session started = session;
    if (started != null) {
      started.close(reason);
    }
  }

  /**
   * Yields what is left to do on the program's own thread. It compiles here, so that the syntax
   * tree and the IR can be collected before the run.
   */
  private Function<Session, Object> prepare(Source source) {
    WithFiles withFiles = WithFiles.of(source, with, dialects, host, options.importMap());
    Analysis analysis = Analysis.detecting(dialects, dialectId, source, host, options, withFiles);
    Dialect dialect = analysis.dialect();
    for (String flag : host.flags().keySet()) {
      if (dialect.flags().stream().noneMatch(known -> known.name().equals(flag))) {
        throw new UsageError(
            flag + " is not an option for " + dialect.name(),
            "`lang run --help` says which dialect each option is for");
      }
    }
    Session earlier = session;
    if (earlier == null) {
      flagWarnings.accept(analysis.unit().state().flagWarnings);
    }
    Session started =
        new Session(
            dialect,
            options,
            MapNamespace.ofProgram(),
            host,
            source,
            new Runner(dialect, token, observers),
            earlier == null ? null : earlier.context());
    session = started;
    String stage = dialect.stageToShow(host.flags()).orElse(null);
    if (stage != null) {
      started.context().out().print(Dump.stage(stage, analysis));
      return shown -> Nil.NONE;
    }
    if (!withFiles.isEmpty() && !analysis.hasSyntaxErrors()) {
      // The types of what the files offer are sure only once they have run.
      return main ->
          main.with(MapNamespace.ofProgram().importing(withFiles.run(main))).execute(source);
    }
    Session.Code code = started.compile(analysis);
    return main -> main.run(code);
  }
}
