package lang.core.runtime;

import java.io.File;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import lang.core.internal.Internal;
import lang.core.internal.runtime.CancellationToken;
import lang.core.internal.runtime.ContextOwner;
import lang.core.source.SearchPath;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;

/** One run, or one REPL session: its streams, its services and its cancellation. */
public final class Context {

  private final Host host;
  private final Source program;
  private final ContextOwner owner;
  private final CancellationToken token;
  private final Output out;
  private final Output err;
  private final Input input;
  private Random random = new Random();

  /**
   * With a {@code parent}, the context shares that one's streams and what they have buffered.
   *
   * @hidden
   */
  @Internal
  public Context(Host host, Source program, ContextOwner owner, @Nullable Context parent) {
    this.host = host;
    this.program = program;
    this.owner = owner;
    this.token = owner.token();
    this.out = parent != null ? parent.out : new Output(host.streams().out());
    this.err = parent != null ? parent.err : new Output(host.streams().err());
    this.input = parent != null ? parent.input : new Input(host.streams().in(), out);
  }

  /** What the surroundings grant to the run. */
  public Host host() {
    return host;
  }

  /** The source that the run began with. */
  public Source program() {
    return program;
  }

  /** Standard input. */
  public Input input() {
    return input;
  }

  /** Standard output. */
  public Output out() {
    return out;
  }

  /** Writes to standard error, after all that standard output holds. */
  public void printError(String text) {
    out.flush();
    err.print(text);
    err.flush();
  }

  /** The run's one source of random numbers. */
  public Random random() {
    return random;
  }

  /** Replaces the source of random numbers, before the program runs. */
  public void drawFrom(Random source) {
    random = source;
  }

  /** The time of day. */
  public Instant now() {
    return Instant.now();
  }

  /** Seconds since 1970. */
  public double seconds() {
    Instant now = now();
    return now.getEpochSecond() + now.getNano() / 1e9;
  }

  /** Shows all output so far and waits, unless the run is cancelled. */
  public void sleep(double seconds) {
    out.flush();
    try {
      TimeUnit.NANOSECONDS.sleep((long) (seconds * 1e9));
    } catch (InterruptedException interrupted) {
      throw Stop.cancellation();
    }
  }

  /**
   * Runs another source as a program of its own, in this context. Its static errors end the run.
   */
  public Object evaluate(Source source) {
    return owner.evaluate(source);
  }

  /**
   * The file that {@code from} calls {@code name}, found as {@link lang.core.Unit#need} finds it,
   * also in a packaged program. A run that may not use files finds none.
   */
  public Optional<Path> locate(Source from, String name, SearchPath path) {
    return Optional.ofNullable(owner.importMap().locate(host, from, name, path, File::isFile));
  }

  /**
   * The run's one instance of a service, made on first use by its constructor that takes the
   * context.
   */
  public <T extends Service> T service(Class<T> type) {
    return owner.service(type);
  }

  /** Shows an error that came while no entry was running to take it. */
  public void report(Throwable failure) {
    owner.report(failure);
  }

  /** Ends the running code if the run was cancelled. */
  public static void poll(Context context) {
    CancellationToken.poll(context.token);
  }
}
