package lang.core.internal.runtime;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Reader;
import lang.core.runtime.Threads;
import org.jspecify.annotations.Nullable;

/**
 * A debugged program's standard input. Its text is supplied by another thread, so the program's own
 * thread is never stuck in a read, and can be paused there.
 */
public abstract class InputFeed extends Reader {
  private final StringBuilder text = new StringBuilder();
  private boolean hasEnded;
  private @Nullable IOException failure;
  private boolean isDemanded;
  private volatile Runnable whileWaiting = () -> {};

  /** The source itself if it is a feed, and otherwise a feed that reads it on demand. */
  public static InputFeed of(Reader source) {
    return source instanceof InputFeed feed ? feed : new Pump(source);
  }

  /** Called when the program has run out of text. It must not block. */
  protected abstract void demand() throws IOException;

  /** Sets what a read calls again and again while it waits. */
  public final void whileWaiting(Runnable task) {
    whileWaiting = task;
  }

  public final synchronized void supply(String more) {
    text.append(more);
    isDemanded = false;
    notifyAll();
  }

  /** Ends the input, with an error if there is a {@code cause}. */
  public final synchronized void end(@Nullable IOException cause) {
    hasEnded = true;
    failure = cause;
    notifyAll();
  }

  /** Lets a new run read on, since at a terminal the end of the input was meant for one run. */
  public final synchronized void reopen() {
    hasEnded = false;
    failure = null;
  }

  /**
   * Lets a program that still lacks text demand it again, since a pause may have hidden the first
   * demand.
   */
  public final synchronized void forgetDemand() {
    isDemanded = false;
  }

  @Override
  public final synchronized boolean ready() throws IOException {
    if (text.isEmpty() && !hasEnded && !isDemanded) {
      isDemanded = true;
      demand();
    }
    return !text.isEmpty() || hasEnded;
  }

  @Override
  public final int read(char[] buffer, int offset, int length) throws IOException {
    while (!arrivesSoon()) {
      whileWaiting.run();
    }
    return take(buffer, offset, length);
  }

  @Override
  public final void close() {}

  @SuppressWarnings("WaitNotInLoop") // The caller has the loop.
  private synchronized boolean arrivesSoon() throws IOException {
    try {
      if (!ready()) {
        wait(Recording.POLL_MILLIS);
      }
      return ready();
    } catch (InterruptedException cancelled) {
      throw new InterruptedIOException();
    }
  }

  private synchronized int take(char[] buffer, int offset, int length) throws IOException {
    if (text.isEmpty() && failure != null) {
      throw failure;
    }
    int count = Math.min(length, text.length());
    text.getChars(0, count, buffer, offset);
    text.delete(0, count);
    return count == 0 ? -1 : count;
  }

  /** Reads a stream, on a thread of its own if that would block. */
  private static final class Pump extends InputFeed {
    private final Reader source;
    private final char[] chunk = new char[1 << 13];
    private boolean isReading;

    Pump(Reader source) {
      this.source = source;
    }

    @Override
    protected void demand() throws IOException {
      if (isReading) {
        return;
      }
      if (source.ready()) {
        transfer();
      } else {
        isReading = true;
        Threads.start("input", this::transfer);
      }
    }

    private void transfer() {
      try {
        int count = source.read(chunk);
        finish(count < 0 ? () -> end(null) : () -> supply(new String(chunk, 0, count)));
      } catch (InterruptedIOException pausing) {
        // A terminal gives up the read for the debugger's prompt. The demand is made again later.
        finish(() -> {});
      } catch (IOException failed) {
        finish(() -> end(failed));
      }
    }

    private synchronized void finish(Runnable delivery) {
      isReading = false;
      delivery.run();
    }
  }
}
