package lang.core.runtime;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import lang.core.diagnostic.Diagnostic;
import org.jspecify.annotations.Nullable;

/** The command is wrong, or names a file that cannot be used; the program is not to blame. */
public final class UsageError extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final @Nullable String help;

  /** {@code help} says what to do instead. */
  public UsageError(String message, @Nullable String help) {
    super(message, null, false, false);
    this.help = help;
  }

  /** The error for a file that could not be read or written, as {@code verb} says. */
  public static UsageError file(String verb, Object name, IOException cause) {
    return new UsageError("cannot " + verb + " " + name + ": " + reason(cause), null);
  }

  /** Why an operation on a file failed, without Java's class names. */
  public static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
    return reason == null || reason.isEmpty()
        ? "input or output failed"
        : Character.toLowerCase(reason.charAt(0)) + reason.substring(1);
  }

  /** The error as it is shown. */
  public Diagnostic toDiagnostic() {
    return Diagnostic.error(null, requireNonNull(getMessage())).help(help);
  }
}
