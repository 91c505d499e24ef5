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
import lang.core.internal.runtime.Recording;
import lang.core.internal.runtime.RewindableRandom;
import lang.core.source.SearchPath;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;

/** One run, or one REPL session: its streams, its services and its cancellation. */
public final class Context {

  /**
   * How far a run has got in its input and its random numbers.
   *
   * @param input the number of characters that it has read
   * @param random the state of its generator
   * @param randomUses how often it has drawn from the generator or seeded it
   */
  public record Checkpoint(long input, long random, long randomUses) {}

  private final Host host;
  private final Source program;
  private final ContextOwner owner;
  private final CancellationToken token;
  private final Output out;
  private final Output err;
  private final Input input;
  private final long began = System.nanoTime();
  private Random random;
  private @Nullable Recording recording;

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
    this.recording = parent != null ? parent.recording : null;
    this.random = recording != null ? new Random(recording.seed()) : new Random();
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

  /**
   * Marks the present, for {@link #rewind}. The first call must come before the program runs: from
   * then on the context keeps all input, and only one thread at a time may draw random numbers.
   */
  public Checkpoint checkpoint() {
    RewindableRandom generator = rewindableRandom();
    return new Checkpoint(input.mark(), generator.state, generator.uses);
  }

  /**
   * Makes the input and the random numbers go on from a checkpoint, which may be a later one too.
   */
  public void rewind(Checkpoint checkpoint) {
    RewindableRandom generator = rewindableRandom();
    generator.state = checkpoint.random();
    generator.uses = checkpoint.randomUses();
    input.rewind(checkpoint.input());
  }

  /**
   * Logs in the recording whatever a checkpoint does not restore.
   *
   * @hidden
   */
  @Internal
  public void recordIn(Recording log) {
    recording = log;
    input.recordIn(log);
    out.recordIn(log);
    err.recordIn(log);
  }

  /** The time of day. */
  public Instant now() {
    return recording != null ? Instant.ofEpochSecond(0, recording.timeOfDay()) : Instant.now();
  }

  /** The milliseconds for which the program has run, without those in which a debugger held it. */
  public long runningMillis() {
    return recording != null ? recording.runningMillis() : (System.nanoTime() - began) / 1_000_000;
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
      if (recording != null) {
        recording.sleep((long) (seconds * 1e9));
      } else {
        TimeUnit.NANOSECONDS.sleep((long) (seconds * 1e9));
      }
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

  private RewindableRandom rewindableRandom() {
    random = random instanceof RewindableRandom ? random : new RewindableRandom();
    return (RewindableRandom) random;
  }
}
