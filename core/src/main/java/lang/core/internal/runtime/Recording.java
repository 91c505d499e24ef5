package lang.core.internal.runtime;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import lang.core.runtime.Context;

/**
 * The log for record and replay, by which a debugger takes a run back: it runs the program again
 * from the start, and the {@link Context} gives it the answers that it got the first time. The
 * input and the random numbers need no log, since a {@link Context.Checkpoint} restores those.
 *
 * <p>One thread uses it at a time.
 */
public final class Recording {
  /**
   * The most characters of input, and the most readings of a clock, that a run can go back over.
   */
  public static final int USUAL_CAPACITY = 8_000_000;

  /** How soon a sleep or a read notices that the user wants to pause. */
  static final long POLL_MILLIS = 20;

  public final int capacity;
  private final Runnable whileWaiting;
  private final Tape timesOfDay;
  private final Tape runningTimes;
  private final Tape readiness;
  private final Tape seeds;

  private final ReplayOutputFilter output;

  /** The system's time, in nanoseconds, at which a run with no pauses would have begun. */
  private long origin = System.nanoTime();

  private int suspensions;
  private long suspendedAt;
  private boolean isFastForwarding;

  /** {@code whileWaiting} is called again and again during a sleep. */
  public Recording(int capacity, Runnable whileWaiting) {
    this.capacity = capacity;
    this.whileWaiting = whileWaiting;
    this.timesOfDay = new Tape(capacity);
    this.runningTimes = new Tape(capacity);
    this.readiness = new Tape(capacity);
    this.seeds = new Tape(capacity);
    this.output = new ReplayOutputFilter(capacity);
  }

  /** Nanoseconds since 1970. */
  public long timeOfDay() {
    return answer(timesOfDay, () -> ChronoUnit.NANOS.between(Instant.EPOCH, Instant.now()));
  }

  /** See {@link Context#runningMillis}. */
  public long runningMillis() {
    boolean isReplayed = suspensions == 0 && runningTimes.isReplaying();
    long millis = answer(runningTimes, () -> (System.nanoTime() - origin) / 1_000_000);
    // Where the log ends, the clock must go on from its last reading.
    if (isReplayed) {
      origin = System.nanoTime() - millis * 1_000_000;
    }
    return millis;
  }

  /** Whether input was ready when the program asked. */
  public boolean wasReady(BooleanSupplier isReady) {
    return answer(readiness, () -> isReady.getAsBoolean() ? 1 : 0) == 1;
  }

  public long seed() {
    return answer(seeds, () -> new Random().nextLong());
  }

  /** Sleeps, not counting any pause. A replay has no need to wait for what it knows. */
  public void sleep(long nanos) throws InterruptedException {
    if (isFastForwarding
        || (suspensions == 0 && (runningTimes.isReplaying() || readiness.isReplaying()))) {
      return;
    }
    for (long left = nanos; left > 0; ) {
      long began = System.nanoTime();
      TimeUnit.NANOSECONDS.sleep(Math.min(left, POLL_MILLIS * 1_000_000));
      left -= System.nanoTime() - began;
      whileWaiting.run();
    }
  }

  /** Counts a write, unless it is the debugger's own, and tells whether it is to be shown. */
  public boolean offerWrite(byte[] text) {
    if (suspensions == 0 && isFastForwarding) {
      output.skip();
    }
    return !isFastForwarding && (suspensions > 0 || output.offer(text));
  }

  /** Stops the log and the running time, while the debugger itself uses the context. It nests. */
  public void suspend() {
    if (suspensions++ == 0) {
      suspendedAt = System.nanoTime();
    }
  }

  public void resume() {
    if (--suspensions == 0) {
      origin += System.nanoTime() - suspendedAt;
    }
  }

  /** Begins the replay. Until {@link #arrive}, it shows no output and skips every sleep. */
  public void rewind() {
    tapes().forEach(Tape::rewind);
    output.rewind();
    suspensions = 0;
    isFastForwarding = true;
  }

  public void arrive() {
    isFastForwarding = false;
  }

  public boolean hasOverflowed() {
    return tapes().anyMatch(Tape::hasOverflowed);
  }

  private Stream<Tape> tapes() {
    return Stream.of(timesOfDay, runningTimes, readiness, seeds);
  }

  private long answer(Tape tape, LongSupplier source) {
    return suspensions > 0 ? source.getAsLong() : tape.next(source);
  }
}
