package lang.core.internal.explore;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import lang.core.Explorer;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Observer;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.Session;
import lang.core.internal.engine.Status;
import lang.core.internal.runtime.CancellationToken;
import lang.core.internal.runtime.HostBuilder;
import lang.core.runtime.Host;
import lang.core.runtime.UsageError;
import org.jspecify.annotations.Nullable;

/**
 * The observer behind {@code lang explore}. It turns a run into the search of its dialect's {@link
 * Explorer}, captures what each schedule prints, and keeps every distinct outcome for the command's
 * report.
 */
public final class OutcomeCollector implements Observer, Explorer.Search {
  /** The search stops when the outcomes take about so many bytes. */
  private static final long MOST_BYTES = Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 8);

  /** An outcome, with the first schedule that led to it. */
  public record Found(String output, int status, List<Diagnostic> errors, String schedule) {}

  private record Key(String output, int status) {}

  private final int maxSteps;
  private final ByteArrayOutputStream written = new ByteArrayOutputStream();
  private final Map<Key, Found> found = new LinkedHashMap<>();
  private volatile @Nullable Session session;
  private volatile long runs;
  private volatile long cuts;
  private volatile long steps = -1;

  private long bytes;

  public OutcomeCollector(int maxSteps) {
    this.maxSteps = maxSteps;
  }

  @Override
  public Host prepare(Host host) {
    return new HostBuilder(host)
        .with(new Host.Streams(host.streams().in(), written, OutputStream.nullOutputStream()))
        .build();
  }

  @Override
  public CompileOptions prepare(CompileOptions options) {
    return options.with(CompileOptions.Feature.CANCELLABLE);
  }

  @Override
  public void begins(Session begun) {
    begun
        .dialect()
        .explorer()
        .orElseThrow(
            () ->
                new UsageError(
                    "a "
                        + begun.dialect().name()
                        + " program runs in only one order, so there is nothing to explore",
                    "`lang explore` is for programs of actors"))
        .arrange(begun.context(), this);
    session = begun;
  }

  @Override
  public int maxSteps() {
    return maxSteps;
  }

  @Override
  public String takeOutput() {
    CancellationToken.poll(requireNonNull(session).token());
    requireNonNull(session).context().out().flush();
    String text = written.size() == 0 ? "" : written.toString(UTF_8);
    written.reset();
    return text;
  }

  @Override
  public synchronized void ended(
      String output, @Nullable Throwable thrown, Supplier<String> schedule) {
    Outcome outcome =
        thrown == null
            ? new Outcome.Exited(Status.SUCCESS)
            : requireNonNull(session).runner().outcomeOf(thrown);
    runs++;
    found.computeIfAbsent(
        new Key(output, outcome.status()),
        key -> {
          bytes += 2L * output.length() + 300;
          return new Found(output, outcome.status(), outcome.errors(), schedule.get());
        });
    if (bytes > MOST_BYTES) {
      requireNonNull(session).token().cancel();
    }
  }

  @Override
  public synchronized void cut() {
    runs++;
    cuts++;
  }

  @Override
  public void finished(long taken) {
    steps = taken;
  }

  public boolean hasBegun() {
    return session != null;
  }

  public boolean isFinished() {
    return steps >= 0;
  }

  public boolean isComplete() {
    return isFinished() && cuts == 0;
  }

  /**
   * The runs that were taken to their end, or cut. One that joins a run before it does not count.
   */
  public long runs() {
    return runs;
  }

  public long cuts() {
    return cuts;
  }

  public long steps() {
    return steps;
  }

  public synchronized int count() {
    return found.size();
  }

  /** Failures first, and otherwise as they were found. */
  public synchronized List<Found> outcomes() {
    return found.values().stream()
        .sorted(Comparator.comparing(outcome -> outcome.status() == Status.SUCCESS))
        .toList();
  }

  public List<String> replay(Found outcome) {
    return requireNonNull(session).dialect().explorer().orElseThrow().replay(outcome.schedule());
  }
}
