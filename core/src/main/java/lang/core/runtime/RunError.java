package lang.core.runtime;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import lang.core.Presentation;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.Internal;
import lang.core.internal.runtime.CallStack;
import lang.core.internal.runtime.ExpectedErrors;
import org.jspecify.annotations.Nullable;

/** A run-time error of the program. It notes the program's call stack, not Java's. */
public class RunError extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The kinds of the core's own errors. A dialect may use these, or any objects of its own. */
  public enum Kind {
    /** A value of the wrong type. */
    TYPE,
    /** A call with the wrong number of arguments. */
    ARITY,
    /** A global that has no value. */
    NAME,
    /** A full stack. */
    RECURSION,
    /** Anything else. A later release may add kinds. */
    OTHER
  }

  private final transient Object kind;
  private final transient CallStack stack;
  private transient List<String> notes = List.of();
  private @Nullable String help;
  private @Nullable Throwable cause;

  /** Throw it from an operation; the core adds the place and the call stack. */
  public RunError(String message) {
    this(Kind.OTHER, message);
  }

  /**
   * An error that a handler can tell by its {@link #kind}. See also {@link
   * lang.core.ir.Ir#expecting}.
   */
  public RunError(Object kind, String message) {
    this(kind, message, ExpectedErrors.include(kind) ? CallStack.NONE : CallStack.capture());
  }

  RunError(Object kind, String message, CallStack stack) {
    super(message, null, false, false);
    this.kind = kind;
    this.stack = stack;
  }

  /** The error for a runaway recursion. */
  public static RunError tooDeep() {
    return new RunError(Kind.RECURSION, CallStack.TOO_DEEP).help(CallStack.TOO_DEEP_HELP);
  }

  /**
   * What a handler gets for the JVM's own error, which is its cause and has the call stack.
   *
   * @hidden
   */
  @Internal
  public static RunError tooDeep(StackOverflowError overflow) {
    return new RunError(Kind.RECURSION, CallStack.TOO_DEEP, CallStack.NONE).causedBy(overflow);
  }

  /** What the error was made with, such as a {@link Kind}. */
  public final Object kind() {
    return kind;
  }

  /** The message as the user would see it, with types and values in the dialect's words. */
  public final String message(Presentation presentation) {
    return message(stack.builtin(), presentation);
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
    notes = Stream.concat(notes.stream(), Stream.of(text)).toList();
    return this;
  }

  /** The error with its place and call stack. */
  public final Diagnostic toDiagnostic(Presentation presentation) {
    Diagnostic diagnostic = stack.diagnostic(message(presentation));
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
