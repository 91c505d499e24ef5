package lang.core.internal.engine;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import lang.core.Dialect;
import lang.core.Presentation;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.compiler.verify.MalformedIr;
import lang.core.internal.runtime.CallStack;
import lang.core.internal.runtime.ProgramLoader;
import lang.core.runtime.RunError;
import lang.core.runtime.Stop;
import lang.core.runtime.UsageError;

/** How a program, or one entry of a session, ended. */
public sealed interface Outcome {
  int status();

  default List<Diagnostic> errors() {
    return List.of();
  }

  /** It ran to its end. */
  record Finished(Object value) implements Outcome {
    @Override
    public int status() {
      return Status.SUCCESS;
    }
  }

  /** It chose to end, or its output was closed. */
  record Exited(int status) implements Outcome {}

  /** It had errors, or was stopped from outside. */
  record Failed(int status, List<Diagnostic> errors) implements Outcome {
    public Failed(int status, Diagnostic error) {
      this(status, List.of(error));
    }
  }

  static Outcome interrupted() {
    return new Failed(Status.INTERRUPTED, Diagnostic.error(null, "interrupted"));
  }

  /** What anything thrown outside a program's own code means to the user. */
  static Outcome of(Throwable thrown) {
    return of(thrown, new Presentation() {}, List.of(), List.of());
  }

  /**
   * What {@code thrown} means to the user; {@code loaders} hold the classes that were running, of
   * these dialects.
   */
  static Outcome of(
      Throwable thrown,
      Presentation presentation,
      Collection<ProgramLoader> loaders,
      Collection<Dialect> dialects) {
    if (thrown instanceof Stop stop) {
      return stop.isCancellation() ? interrupted() : new Exited(stop.status());
    }
    if (thrown instanceof RunError error && !(error.getCause() instanceof StackOverflowError)) {
      return new Failed(Status.PROGRAM_ERROR, error.toDiagnostic(presentation));
    }
    if (thrown instanceof StaticErrors found) {
      return new Failed(Status.PROGRAM_ERROR, found.errors);
    }
    if (thrown instanceof MalformedIr malformed) {
      return new Failed(Status.FAULT, malformed.toDiagnostic());
    }
    if (thrown instanceof UsageError usage) {
      return new Failed(Status.USAGE, usage.toDiagnostic());
    }
    if (thrown instanceof StackOverflowError) {
      return new Failed(
          Status.PROGRAM_ERROR,
          CallStack.of(thrown, loaders)
              .diagnostic(CallStack.TOO_DEEP)
              .help(CallStack.TOO_DEEP_HELP));
    }
    if (thrown instanceof OutOfMemoryError) {
      return new Failed(
          Status.PROGRAM_ERROR,
          CallStack.of(thrown, loaders)
              .diagnostic("out of memory")
              .help("keep less data, or raise the limit with --max-memory"));
    }
    if (thrown.getCause() instanceof VirtualMachineError cause) {
      return of(cause, presentation, loaders, dialects);
    }
    // A class that met a full heap as it was set up stays broken, and keeps only the error's name.
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (String.valueOf(cause.getMessage()).contains(OutOfMemoryError.class.getName())) {
        return of(new OutOfMemoryError(), presentation, loaders, dialects);
      }
    }
    if (Boolean.getBoolean("lang.debug")) {
      thrown.printStackTrace();
    }
    Optional<Diagnostic> ofPlugin =
        thrown instanceof PluginFault fault
            ? Optional.of(fault.error)
            : PluginFault.inRun(thrown, dialects, loaders);
    if (ofPlugin.isPresent()) {
      return new Failed(Status.FAULT, ofPlugin.get());
    }
    return new Failed(
        Status.FAULT,
        Diagnostic.error(null, "this is a fault of lang itself, not of your program")
            .help(
                "please report it with the program; LANG_JAVA_OPTIONS=-Dlang.debug=true shows the details"));
  }
}
