package lang.core.internal.engine;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import lang.core.Dialect;
import lang.core.Unit;
import lang.core.internal.compiler.emit.Executable;
import lang.core.internal.report.Renderer;
import lang.core.internal.runtime.ProgramLoader;
import lang.core.ir.Operation;
import lang.core.runtime.Cell;
import lang.core.runtime.Context;
import lang.core.runtime.Host;
import lang.core.runtime.Threads;
import lang.core.source.Source;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/** Runs code of one dialect in one context: a whole program, or entry after entry. */
public final class Session implements Context.Owner {

  private static final int RESERVE_BYTES = 1 << 18;

  private final Dialect dialect;
  private final Context context;

  /** Weak, so that the classes of finished entries can be unloaded. */
  private final Set<ProgramLoader> loaders;

  private final AtomicLong loaded;
  private volatile @Nullable Thread running;
  private volatile boolean cancelled;
  private volatile boolean exhausted;
  private volatile boolean failedInBackground;

  /** Given up when the heap is full, so that there is room to say so. */
  @SuppressWarnings("UnusedVariable")
  private byte @Nullable [] reserve;

  private final List<Observer> observers;

  public Session(Dialect dialect, Host host, Source program) {
    this(dialect, host, program, List.of());
  }

  Session(Dialect dialect, Host host, Source program, List<Observer> observers) {
    this.observers = observers;
    this.dialect = dialect;
    this.context = new Context(host, program, this);
    this.loaders = Collections.newSetFromMap(new WeakHashMap<>());
    this.loaded = new AtomicLong();
  }

  /** The session of a file that runs for {@code main}, and ends and is cancelled with it. */
  public Session(Dialect dialect, Host host, Session main) {
    this.observers = host.has(Host.Trait.LIBRARY) ? main.observers : List.of();
    this.dialect = dialect;
    this.context = new Context(host, main.context, this);
    this.loaders = main.loaders;
    this.loaded = main.loaded;
  }

  public Dialect dialect() {
    return dialect;
  }

  public Context context() {
    return context;
  }

  @Override
  public Object evaluate(Source source) {
    return run(compile(Analysis.of(dialect, source, context.host(), null)));
  }

  /** Compiles a file of this run, for whatever observes it. */
  Executable compile(Analysis file) {
    return file.compile(observers);
  }

  @Override
  public void report(Throwable failure) {
    failedInBackground = true;
    context.printError(new Renderer(false).render(outcomeOf(failure).errors()));
  }

  public boolean failedInBackground() {
    return failedInBackground;
  }

  /** Runs compiled code on this thread, which must be one that {@link #perform} started. */
  public Object run(Executable executable) {
    return Operation.invoke(load(executable));
  }

  /** Loads the classes of compiled code, and yields the method that runs it. */
  public Method load(Executable executable) {
    ProgramLoader loader = executable.load("program" + loaded.getAndIncrement(), context);
    synchronized (loaders) {
      loaders.add(loader);
    }
    for (Observer observer : observers) {
      observer.loaded(loader);
    }
    return executable.main(loader);
  }

  /** Runs an entry, and adds to {@code globals} the definitions that it got as far as. */
  public Object runEntry(Unit unit, Executable executable, Map<String, Symbol> globals) {
    try {
      return run(executable);
    } finally {
      for (Symbol symbol : unit.exports()) {
        Cell cell = symbol.variable().cell();
        if (cell != null && (Cell.isSet(cell) || symbol.declaration() == null)) {
          globals.put(symbol.name(), symbol);
        }
      }
    }
  }

  /** Does the work on a deep stack and waits for it. Interrupting the waiting thread cancels it. */
  public Outcome perform(Supplier<Object> work) {
    exhausted = false;
    cancelled = false;
    context.setCancelled(false);
    reserve = reserve != null ? reserve : new byte[RESERVE_BYTES];
    AtomicReference<Outcome> outcome = new AtomicReference<>(Outcome.interrupted());
    Thread thread = Threads.startDeep("program", () -> outcome.set(attempt(work)));
    running = thread;
    await(thread);
    running = null;
    Outcome ended = requireNonNull(outcome.get());
    return exhausted && ended.status() == Status.INTERRUPTED
        ? Outcome.of(new OutOfMemoryError())
        : ended;
  }

  /** Stops any work under way, as having filled the heap. */
  public void exhaust() {
    exhausted = true;
    cancel();
  }

  /** Stops the work under way. Code notices only if it was compiled to be cancellable. */
  public void cancel() {
    cancelled = true;
    context.setCancelled(true);
    Thread thread = running;
    if (thread != null) {
      thread.interrupt();
    }
  }

  /** Ends the session, and yields the outcome, or a worse one if writing the last output failed. */
  public Outcome close(Outcome outcome) {
    try {
      context.closeServices(outcome.errors().isEmpty() ? null : outcome.errors().get(0));
      return outcome;
    } catch (RuntimeException failure) {
      return outcome.status() == Status.SUCCESS ? Outcome.of(failure) : outcome;
    }
  }

  private Outcome attempt(Supplier<Object> work) {
    try {
      Object value = work.get();
      context.out().flush();
      return new Outcome.Finished(value);
    } catch (RuntimeException | Error thrown) {
      reserve = thrown instanceof OutOfMemoryError ? null : reserve;
      return outcomeOf(thrown);
    }
  }

  public Outcome outcomeOf(Throwable thrown) {
    synchronized (loaders) {
      return Outcome.of(thrown, dialect.presentation(), List.copyOf(loaders));
    }
  }

  private void await(Thread thread) {
    boolean interrupted = false;
    boolean waitedOut = false;
    while (thread.isAlive() && !waitedOut) {
      try {
        boolean wasCancelled = cancelled;
        thread.join(Threads.GRACE_MILLIS);
        waitedOut = wasCancelled;
      } catch (InterruptedException request) {
        interrupted = true;
        cancel();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
