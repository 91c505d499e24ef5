package lang.core.internal.engine;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import lang.core.Dialect;
import lang.core.Presentation;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.compiler.emit.Executable;
import lang.core.internal.runtime.CancellationToken;
import lang.core.internal.runtime.DeepStacks;
import lang.core.internal.runtime.ExpectedErrors;
import lang.core.internal.runtime.ProgramLoader;
import lang.core.internal.runtime.Services;
import lang.core.runtime.Context;
import lang.core.runtime.Threads;
import org.jspecify.annotations.Nullable;

/**
 * What the sessions of one run share: the thread that does the work, the cancellation token, the
 * observers and the loaded code. It turns whatever ends the work into an {@link Outcome}.
 */
public final class Runner {
  private static final int RESERVE_BYTES = 1 << 18;

  /** Stack traces tell loaders apart only by their names. */
  private static final AtomicLong LOADERS_MADE = new AtomicLong();

  final List<Observer> observers;

  /** Those of its sessions. */
  final Set<Dialect> dialects = new CopyOnWriteArraySet<>();

  private final Presentation presentation;
  private final CancellationToken token;
  private final List<Services> services = new CopyOnWriteArrayList<>();

  /** Weak, so that the classes of finished entries can be unloaded. */
  private final Set<ProgramLoader> loaders = Collections.newSetFromMap(new WeakHashMap<>());

  private volatile @Nullable Thread running;
  private volatile boolean failedInBackground;

  /** Given up when the heap is full, so that there is room to say so. */
  @SuppressWarnings("UnusedVariable")
  private byte @Nullable [] reserve;

  public Runner(Dialect dialect) {
    this(dialect, new CancellationToken(), List.of());
  }

  /** Errors are worded in the terms of {@code dialect}. */
  Runner(Dialect dialect, CancellationToken token, List<Observer> observers) {
    this.presentation = dialect.presentation();
    this.token = token;
    this.observers = observers;
    token.onCancel(this::stopWaiting);
  }

  public CancellationToken token() {
    return token;
  }

  public boolean failedInBackground() {
    return failedInBackground;
  }

  /** What {@code thrown} means to the user. */
  public Outcome outcomeOf(Throwable thrown) {
    ExpectedErrors.clear();
    synchronized (loaders) {
      return Outcome.of(thrown, presentation, List.copyOf(loaders), dialects);
    }
  }

  /** Does the work on a deep stack and waits for it. Interrupting the waiting thread cancels it. */
  Outcome runAndWait(Supplier<Object> work) {
    reserve = reserve != null ? reserve : new byte[RESERVE_BYTES];
    AtomicReference<Outcome> outcome = new AtomicReference<>(Outcome.interrupted());
    Runnable task = () -> outcome.set(attempt(work));
    Thread thread =
        observers.isEmpty() ? Threads.startDeep("program", task) : DeepStacks.startObserved(task);
    running = thread;
    await(thread);
    running = null;
    Outcome ended = requireNonNull(outcome.get());
    return token.reason() == CancellationToken.Reason.OUT_OF_MEMORY
            && ended.status() == Status.INTERRUPTED
        ? Outcome.of(new OutOfMemoryError())
        : ended;
  }

  /** The services for one more context, which are cancelled and closed with the others. */
  Services newServices() {
    Services made = new Services();
    services.add(made);
    return made;
  }

  void closeServices(@Nullable Diagnostic error) {
    for (Services some : services) {
      some.close(error);
    }
  }

  /** Loads the classes of compiled code, and yields the method that runs it. */
  Method load(Executable executable, Context context) {
    ProgramLoader loader =
        executable.load(
            "program" + LOADERS_MADE.getAndIncrement(),
            type -> type == CancellationToken.class ? token : Services.supply(context, type));
    synchronized (loaders) {
      loaders.add(loader);
    }
    for (Observer observer : observers) {
      observer.loaded(loader);
    }
    return executable.main(loader);
  }

  /** The errors of a failure that came while no entry was running to take it. */
  List<Diagnostic> noteBackgroundFailure(Throwable failure) {
    failedInBackground = true;
    return outcomeOf(failure).errors();
  }

  private void stopWaiting() {
    services.forEach(Services::cancel);
    Thread thread = running;
    if (thread != null) {
      thread.interrupt();
    }
  }

  private Outcome attempt(Supplier<Object> work) {
    try {
      CancellationToken.poll(token);
      return new Outcome.Finished(work.get());
    } catch (RuntimeException | Error thrown) {
      reserve = thrown instanceof OutOfMemoryError ? null : reserve;
      return outcomeOf(thrown);
    }
  }

  /** Code that was not compiled to be cancellable never notices, and is left behind. */
  private void await(Thread thread) {
    boolean interrupted = false;
    boolean waitedOut = false;
    while (thread.isAlive() && !waitedOut) {
      try {
        boolean wasCancelled = token.reason() != null;
        thread.join(DeepStacks.GRACE_MILLIS);
        waitedOut = wasCancelled;
      } catch (InterruptedException request) {
        interrupted = true;
        token.cancel();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
