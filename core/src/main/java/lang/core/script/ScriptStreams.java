package lang.core.script;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.util.function.Supplier;
import javax.script.ScriptContext;
import javax.script.SimpleScriptContext;
import lang.core.runtime.Host;
import lang.core.runtime.Output;
import org.jspecify.annotations.Nullable;

/** Streams that lead to the reader and writers of whichever script context is being evaluated. */
final class ScriptStreams {
  private volatile ScriptContext scope = new SimpleScriptContext();

  void use(ScriptContext current) {
    scope = current;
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
        return reader == null ? -1 : reader.read(buffer, offset, Math.min(length, 1));
      }

      @Override
      public void close() {}
    };
  }

  private static OutputStream stream(Supplier<@Nullable Writer> target) {
    return Output.toText(
        text -> {
          Writer writer = target.get();
          if (writer != null) {
            writer.write(text);
            writer.flush();
          }
        });
  }
}
