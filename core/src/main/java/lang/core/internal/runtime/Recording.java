package lang.core.internal.runtime;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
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

  /** The hash of each of the first writes that the user has seen. */
  private int[] hashes = new int[16];

  private long writesShown;
  private long writes;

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
    origin = isReplayed ? System.nanoTime() - millis * 1_000_000 : origin;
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

  /**
   * Whether the program's next write is to be shown. A replay's is not, unless it differs from the
   * one that was shown in its place, as it may if the user had changed a variable.
   */
  public boolean isNews(byte[] text) {
    if (suspensions > 0) {
      return !isFastForwarding;
    }
    long index = writes++;
    int hash = Arrays.hashCode(text);
    if (isFastForwarding
        || (index < writesShown && (index >= hashes.length || hashes[(int) index] == hash))) {
      return false;
    }
    if (index < capacity) {
      hashes =
          index < hashes.length
              ? hashes
              : Arrays.copyOf(hashes, (int) Math.min(capacity, 2 * index));
      hashes[(int) index] = hash;
    }
    writesShown = writes;
    return true;
  }

  /** Stops the log and the running time, while the debugger itself uses the context. It nests. */
  public void suspend() {
    suspendedAt = suspensions++ == 0 ? System.nanoTime() : suspendedAt;
  }

  public void resume() {
    origin += --suspensions == 0 ? System.nanoTime() - suspendedAt : 0;
  }

  /** Begins the replay. Until {@link #arrive}, it shows no output and skips every sleep. */
  public void rewind() {
    tapes().forEach(Tape::rewind);
    writes = 0;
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
