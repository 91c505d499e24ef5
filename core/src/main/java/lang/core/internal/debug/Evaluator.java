package lang.core.internal.debug;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import lang.core.Dialect;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.CodeCache;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.RecentTexts;
import lang.core.internal.engine.Runner;
import lang.core.internal.engine.Session;
import lang.core.internal.engine.Status;
import lang.core.internal.frontend.MapNamespace;
import lang.core.internal.frontend.Namespace;
import lang.core.internal.runtime.CancellationToken;
import lang.core.internal.runtime.HostBuilder;
import lang.core.runtime.Context;
import lang.core.runtime.Host;
import lang.core.runtime.Threads;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * Runs the user's expressions and breakpoint conditions for the {@link Debugger}. Each dialect gets
 * a session of its own for them, so that stopping an expression that takes too long leaves the
 * program alone.
 */
public final class Evaluator {
  private static final Duration TIME_LIMIT = Duration.ofSeconds(2);

  /** An expression could not be compiled, failed or took too long. */
  public static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final transient Diagnostic error;

    Failure(Diagnostic error) {
      super(error.message(), null, false, false);
      this.error = error;
    }
  }

  private final Session program;
  private final Map<Dialect, Session> sessions = new HashMap<>();
  private final RecentTexts<CodeCache> recent;
  private volatile @Nullable Session running;
  private volatile long deadline;
  private final AtomicBoolean isWatched = new AtomicBoolean();

  Evaluator(Session program) {
    this.program = program;
    this.recent = new RecentTexts<>(program.options().limits());
  }

  boolean isRunning() {
    return running != null;
  }

  /**
   * Ends the expression if its time is up. The debugger calls this at each step of the program's
   * functions that the expression runs, since those do not poll the expression's token.
   */
  void poll() {
    CancellationToken.poll(requireNonNull(running).token());
  }

  /**
   * Runs an expression in a paused call. The user's expressions get a thread of their own, but a
   * breakpoint's condition stays on the program's thread, since it may run millions of times.
   */
  Object evaluate(String text, Activation scope, boolean onOwnThread) {
    StepSite site = scope.site();
    Session session = sessions.computeIfAbsent(site.file.dialect, this::newSession);
    Supplier<Object> work = () -> run(text, site.file, new FrameNamespace(scope), session);
    session.token().reset();
    deadline = System.nanoTime() + TIME_LIMIT.toNanos();
    running = session;
    if (!isWatched.get() && isWatched.compareAndSet(false, true)) {
      Threads.start("evaluation", this::watch);
    }
    Outcome outcome;
    try {
      outcome = onOwnThread ? session.runAndWait(work) : new Outcome.Finished(work.get());
    } catch (RuntimeException | StackOverflowError thrown) {
      outcome = session.runner().outcomeOf(thrown);
    } finally {
      running = null;
    }
    if (outcome instanceof Outcome.Finished finished) {
      return finished.value();
    }
    throw new Failure(
        outcome.errors().isEmpty()
            ? Diagnostic.error(null, "an expression cannot end the program")
            : outcome.status() == Status.INTERRUPTED
                ? Diagnostic.error(
                    null, "the expression was stopped after " + TIME_LIMIT.toSeconds() + " seconds")
                : outcome.errors().get(0));
  }

  private Object run(String text, DebugInfo file, Namespace globals, Session session) {
    return recent
        .get(text, file, () -> new CodeCache(sourceOf(text, file.path(), session.with(globals))))
        .run(session, globals);
  }

  /**
   * In some languages only a statement is an entry, and so the expression needs a semicolon. It has
   * the path of its frame's file, so that it finds the files that that would.
   */
  private static Source sourceOf(String text, @Nullable Path path, Session session) {
    Source bare = Source.of("<expression>", path, text);
    Source ended = Source.of("<expression>", path, text + ";");
    return !session.analyse(bare).isWellFormed() && session.analyse(ended).isWellFormed()
        ? ended
        : bare;
  }

  private Session newSession(Dialect dialect) {
    Context shared = program.context();
    CompileOptions options =
        CompileOptions.DEFAULT
            .with(program.options().limits())
            .with(CompileOptions.Feature.CANCELLABLE);
    Host host = new HostBuilder(shared.host()).invoked(Map.of(), List.of()).build();
    Session session =
        new Session(
            dialect,
            options,
            MapNamespace.ofProgram(),
            host,
            shared.program(),
            new Runner(dialect),
            shared);
    // An expression must see the files that the program has loaded. But it must not reenter the
    // scheduler of a concurrent program, which is paused in the middle of a task.
    if (dialect == program.dialect() && !dialect.isConcurrent()) {
      session.shareServicesOf(program);
    }
    return session;
  }

  /** Cancels an expression at its deadline. The thread ends when the last one's time is up. */
  private void watch() {
    do {
      while (running != null || System.nanoTime() - deadline < 0) {
        Session late = running;
        if (late != null && System.nanoTime() - deadline > 0) {
          late.token().cancel();
        }
        LockSupport.parkNanos(TIME_LIMIT.toNanos() / 20);
      }
      isWatched.set(false);
    } while (running != null && isWatched.compareAndSet(false, true));
  }
}
