package lang.core.internal.engine;

import java.util.Collection;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lang.core.Dialect;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.runtime.CallStack;
import lang.core.internal.runtime.ProgramLoader;
import lang.core.runtime.RunError;
import lang.core.runtime.Stop;
import lang.core.runtime.UsageError;
import lang.core.source.Source;

/**
 * A Java exception that a plug-in's own code has thrown or caused. It is neither lang's fault nor
 * the program's.
 */
public final class PluginFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  public final transient Diagnostic error;

  private PluginFault(Diagnostic error, Throwable cause) {
    super(error.message(), cause, false, false);
    this.error = error;
  }

  /**
   * Does a step of a dialect's front end, and blames any unforeseen exception in it on a plug-in.
   */
  static <T> T guard(Dialect dialect, Source source, Supplier<T> step) {
    try {
      return step.get();
    } catch (StaticErrors | UsageError | Stop | RunError | Unit.Abandoned | PluginFault foreseen) {
      throw foreseen;
    } catch (RuntimeException | LinkageError | AssertionError thrown) {
      if (isBundled(dialect)) {
        throw thrown;
      }
      throw new PluginFault(
          explained(
              Diagnostic.error(null, message(dialect, thrown))
                  .note("while reading " + source.name()),
              dialect,
              thrown),
          thrown);
    }
  }

  /**
   * The error for an exception of a run, with the program's call stack, if a plug-in's code has a
   * part in it.
   */
  static Optional<Diagnostic> inRun(
      Throwable thrown, Collection<Dialect> dialects, Collection<ProgramLoader> loaders) {
    return dialects.stream()
        // HotSpot leaves out the frames of an exception that has been thrown often.
        .filter(
            dialect ->
                !isBundled(dialect)
                    && (thrown.getStackTrace().length == 0 || frameOf(dialect, thrown).isPresent()))
        .findFirst()
        .map(
            dialect ->
                explained(
                    CallStack.of(thrown, loaders).diagnostic(message(dialect, thrown)),
                    dialect,
                    thrown));
  }

  private static String message(Dialect dialect, Throwable thrown) {
    String detail =
        thrown.getMessage() == null
            ? ""
            : ": " + thrown.getMessage().lines().findFirst().orElse("");
    return "the plug-in "
        + dialect.name()
        + " ("
        + dialect.id()
        + ") has failed with "
        + thrown.getClass().getSimpleName().replaceFirst("(?<=.)Exception$", "")
        + detail.replace("java.lang.", "");
  }

  private static Diagnostic explained(Diagnostic error, Dialect dialect, Throwable thrown) {
    frameOf(dialect, thrown)
        .ifPresent(
            frame ->
                error.note(
                    "in its method "
                        + frame.getMethodName()
                        + ", line "
                        + frame.getLineNumber()
                        + " of "
                        + frame.getFileName()));
    return error.help(
        "please report it to the plug-in's author; LANG_JAVA_OPTIONS=-Dlang.debug=true shows the details");
  }

  private static Optional<StackTraceElement> frameOf(Dialect dialect, Throwable thrown) {
    String home = dialect.getClass().getPackageName();
    return Stream.of(thrown.getStackTrace())
        .filter(
            frame ->
                home.isEmpty()
                    ? !frame.getClassName().contains(".")
                    : frame.getClassName().startsWith(home + "."))
        .findFirst();
  }

  private static boolean isBundled(Dialect dialect) {
    return dialect.getClass().getProtectionDomain().equals(Dialect.class.getProtectionDomain());
  }
}
