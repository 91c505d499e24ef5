package lang.core.internal.script;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.function.Supplier;
import javax.script.ScriptContext;
import javax.script.SimpleScriptContext;
import lang.core.internal.runtime.DeepStacks;
import lang.core.internal.runtime.OutputStreams;
import lang.core.runtime.Host;
import org.jspecify.annotations.Nullable;

/** Streams that lead to the reader and writers of whichever script context is being evaluated. */
final class ScriptStreams {
  private volatile ScriptContext scope = new SimpleScriptContext();

  ScriptContext current() {
    return scope;
  }

  /** Yields the context that was in use before. */
  @SuppressWarnings("ReferenceEquality") // Identity is the question.
  ScriptContext use(ScriptContext current) {
    ScriptContext before = scope;
    // Writing a volatile field is a large part of a short call, and most calls change nothing.
    if (before != current) {
      scope = current;
    }
    return before;
  }

  Host.Streams streams() {
    return new Host.Streams(
        reader(), stream(() -> scope.getWriter()), stream(() -> scope.getErrorWriter()));
  }

  private Reader reader() {
    return new Reader() {
      // One character at a time: what the program does not ask for stays in the host's reader.
      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        Reader reader = scope.getReader();
        if (reader == null || reader.ready()) {
          return reader == null ? -1 : reader.read(buffer, offset, Math.min(length, 1));
        }
        // A read cannot be interrupted, but a wait for another thread's can.
        try {
          return DeepStacks.onDeepStack(
              () -> blockingRead(reader, buffer, offset, Math.min(length, 1)));
        } catch (UncheckedIOException failure) {
          throw requireNonNull(failure.getCause());
        }
      }

      @Override
      public void close() {}
    };
  }

  private static int blockingRead(Reader reader, char[] buffer, int offset, int length) {
    try {
      return reader.read(buffer, offset, length);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static OutputStream stream(Supplier<@Nullable Writer> target) {
    return OutputStreams.toText(
        text -> {
          Writer writer = target.get();
          if (writer != null) {
            writer.write(text);
            writer.flush();
          }
        });
  }
}
