package lang.mlang.runtime;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import lang.core.diagnostic.Diagnostic;
import lang.core.runtime.Context;
import lang.core.runtime.Service;
import lang.core.runtime.UsageError;
import org.jspecify.annotations.Nullable;

/**
 * The file named by the program's first argument, which gets the value of each top-level statement.
 */
public final class ResultFile implements Service {
  private final String name;
  private final Writer writer;

  public ResultFile(Context context) {
    name = context.host().arguments().get(0);
    if (context.host().isSourceName(name)) {
      throw new UsageError(
          "the result file " + name + " is named like a program",
          "choose another extension, such as .txt, so that no program is overwritten");
    }
    if (name.length() > 1 && name.startsWith("-")) {
      throw new UsageError(
          "the result file " + name + " is named like an option",
          "options come before the program; for a file of this name, write ./" + name);
    }
    try {
      writer = Files.newBufferedWriter(context.host().directory().resolve(name));
    } catch (IOException failure) {
      throw UsageError.file("write", name, failure);
    }
  }

  /**
   * Asking for the service makes the file, so that even a program with no statements leaves one.
   */
  public static void open(ResultFile file) {}

  public static Object record(ResultFile file, Object value) {
    file.write(MLangPresentation.text(value) + "\n", false);
    return value;
  }

  @Override
  public void close(@Nullable Diagnostic error) {
    write(error == null ? "" : "ERROR: " + error.message() + "\n", true);
  }

  private synchronized void write(String text, boolean isLast) {
    try {
      writer.write(text);
      if (isLast) {
        writer.close();
      }
    } catch (IOException failure) {
      throw UsageError.file("write", name, failure);
    }
  }
}
