package lang.core.internal.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import lang.core.runtime.Host;
import lang.core.runtime.RunError;
import lang.core.runtime.Stop;
import lang.core.runtime.UsageError;

/** What the standard streams of a run and of the command have in common. */
public final class OutputStreams {
  private OutputStreams() {}

  /**
   * What a failed write means: a closed pipe ends the run quietly, and anything else is an error.
   */
  public static RuntimeException explain(IOException failure) {
    String reason = UsageError.reason(failure);
    return reason.contains("pipe")
        ? Stop.exit(0)
        : new RunError("cannot write the output: " + reason)
            .causedBy(requireNonNullElse(failure.getCause(), failure));
  }

  /** Takes text in pieces that are whole characters. */
  public interface TextSink {
    void accept(String text) throws IOException;
  }

  /** A stream for a {@link Host} whose output goes on as text. */
  public static OutputStream toText(TextSink sink) {
    return new OutputStream() {
      @Override
      public void write(int ascii) throws IOException {
        sink.accept(Character.toString(ascii));
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        sink.accept(new String(bytes, offset, length, UTF_8));
      }
    };
  }
}
