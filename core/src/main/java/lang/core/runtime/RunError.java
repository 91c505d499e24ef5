package lang.core.runtime;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import lang.core.Presentation;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.Internal;
import lang.core.internal.runtime.CallStack;
import org.jspecify.annotations.Nullable;

/** A run-time error of the program. It notes the program's call stack, not Java's. */
public class RunError extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient CallStack stack = CallStack.capture();
  private final transient List<String> notes = new ArrayList<>();
  private @Nullable String help;
  private @Nullable Throwable cause;

  /** Throw it from an operation; the core adds the place and the call stack. */
  public RunError(String message) {
    super(message, null, false, false);
  }

  /** The error for a runaway recursion. */
  public static RunError tooDeep() {
    return new RunError(CallStack.TOO_DEEP).help(CallStack.TOO_DEEP_HELP);
  }

  /** Says what to do next; does nothing if there is no advice. */
  public final RunError help(@Nullable String text) {
    help = text;
    return this;
  }

  /**
   * Keeps the exception of a host that this error stands for.
   *
   * @hidden
   */
  @Internal
  public final RunError causedBy(Throwable thrown) {
    cause = thrown;
    return this;
  }

  @Override
  public synchronized @Nullable Throwable getCause() {
    return cause;
  }

  /** Adds a line of background. */
  public final RunError note(String text) {
    notes.add(text);
    return this;
  }

  /** The error with its place and call stack. */
  public final Diagnostic toDiagnostic(Presentation presentation) {
    Diagnostic diagnostic = stack.diagnostic(message(stack.builtin(), presentation));
    notes.forEach(diagnostic::note);
    return diagnostic.help(help);
  }

  final boolean isInBuiltinCall() {
    return stack.builtin() != null;
  }

  String message(@Nullable String builtin, Presentation presentation) {
    return requireNonNull(getMessage());
  }
}
