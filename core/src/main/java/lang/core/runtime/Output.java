package lang.core.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import lang.core.internal.Internal;
import lang.core.internal.runtime.OutputStreams;
import lang.core.internal.runtime.Recording;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * A buffered UTF-8 stream that is never late: while text waits in the buffer, a helper thread
 * flushes it every few hundredths of a second. The text of one call is never torn apart.
 */
public final class Output {
  private static final int CAPACITY = 1 << 15;
  private static final long PATIENCE_MILLIS = 40;

  private final OutputStream stream;
  private byte[] buffer = new byte[256];
  private int size;
  private boolean watched;
  private boolean midLine;
  private long written;
  private @Nullable Recording recording;

  /** What went wrong in the helper thread, to be raised in the program's next write. */
  private @Nullable IOException failure;

  Output(OutputStream stream) {
    this.stream = stream;
  }

  /** Writes the text, and yields its size in bytes. */
  public int print(String text) {
    return write(encoded(text), false);
  }

  /** Writes the text and a line end, and yields their size in bytes. */
  public int println(String text) {
    return write(encoded(text), true);
  }

  /**
   * How many bytes the program has printed.
   *
   * @hidden
   */
  @Internal
  public synchronized long bytesWritten() {
    return written + size;
  }

  /**
   * Ends any line that the program left open.
   *
   * @hidden
   */
  @Internal
  public synchronized void endLine() {
    if (midLine) {
      println("");
    }
  }

  /** Writes out what is buffered. */
  public synchronized void flush() {
    drain();
    raiseFailure();
  }

  synchronized void recordIn(Recording log) {
    recording = log;
  }

  /** Java writes `?` for half of a surrogate pair, so only a text with that mark can hold one. */
  private static byte[] encoded(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    boolean isSuspect = false;
    for (byte unit : bytes) {
      isSuspect |= unit == '?';
    }
    for (int i = 0; isSuspect && i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      if (Source.isUndecodable(text.codePointAt(i))) {
        throw new RunError(
                String.format(
                    "cannot write U+%04X: it is half of a surrogate pair, not a character",
                    text.codePointAt(i)))
            .help("a character past U+FFFF is one code, such as 0x1F600");
      }
    }
    return bytes;
  }

  private synchronized int write(byte[] bytes, boolean endLine) {
    raiseFailure();
    if (recording != null && !recording.offerWrite(bytes)) {
      return bytes.length + (endLine ? 1 : 0);
    }
    if (size + bytes.length >= buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.max(size + bytes.length + 1, buffer.length * 2));
    }
    System.arraycopy(bytes, 0, buffer, size, bytes.length);
    size += bytes.length;
    if (endLine) {
      buffer[size++] = '\n';
    }
    midLine = size > 0 ? buffer[size - 1] != '\n' : midLine;
    if (size >= CAPACITY) {
      flush();
    } else if (!watched) {
      watched = true;
      Threads.start("output", this::watch);
    }
    return bytes.length + (endLine ? 1 : 0);
  }

  private synchronized void watch() {
    try {
      do {
        wait(PATIENCE_MILLIS);
      } while (drain());
    } catch (InterruptedException interrupted) {
      drain();
    } finally {
      watched = false;
    }
  }

  /** Hands the buffer to the stream, and tells whether it held anything. */
  private boolean drain() {
    int count = size;
    size = 0;
    written += count;
    try {
      if (count > 0) {
        stream.write(buffer, 0, count);
        stream.flush();
      }
    } catch (IOException failed) {
      failure = failed;
    } catch (RuntimeException ofAHost) {
      failure = new IOException(ofAHost.getMessage(), ofAHost);
    }
    buffer = buffer.length > 4 * CAPACITY ? new byte[CAPACITY] : buffer;
    return count > 0;
  }

  private void raiseFailure() {
    IOException failed = failure;
    if (failed != null) {
      failure = null;
      throw OutputStreams.explain(failed);
    }
  }
}
