package lang.core.internal.project;

import java.util.List;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Dialects;
import lang.core.internal.frontend.ImportMap;
import lang.core.internal.runtime.DeepStacks;
import lang.core.runtime.Host;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * The warnings that a run has for its user: those that {@code lang check} finds in the program and
 * the files that it needs, less the minor ones. A run shows them first on a terminal, and explains
 * a run-time error by them anywhere. They are looked for once, on demand, and in an analysis apart
 * from the run's, so that they cannot change or slow a run that needs none.
 */
public final class LikelyMistakes {
  private final Source source;
  private final Dialects dialects;
  private final @Nullable String dialectId;
  private final Host host;
  private final CompileOptions options;
  private final List<String> with;
  private @Nullable List<Diagnostic> found;

  /** Takes the program, and what its {@link lang.core.internal.engine.Launch} takes. */
  public LikelyMistakes(
      Source source,
      Dialects dialects,
      @Nullable String dialectId,
      Host host,
      CompileOptions options,
      List<String> with) {
    this.source = source;
    this.dialects = dialects;
    this.dialectId = dialectId;
    this.host = host;
    this.options = options;
    this.with = with;
  }

  public List<Diagnostic> all() {
    found = found != null ? found : find();
    return found;
  }

  /**
   * Adds to a run-time error the first warning that covers its line, which often names the cause.
   */
  public void explain(Diagnostic error) {
    Span place = error.span();
    if (place == null) {
      return;
    }
    try {
      for (Diagnostic warning : all()) {
        Span marked = warning.span();
        // The JVM places a full stack only by its line.
        if (marked != null
            && isSameFile(marked.source(), place.source())
            && marked.line() <= place.line()
            && place.line() <= marked.after().line()) {
          error.note("this line has a warning: " + warning.message());
          warning.helps().stream()
              .filter(help -> !error.helps().contains(help))
              .forEach(error::help);
          return;
        }
      }
    } catch (RuntimeException | OutOfMemoryError unexplained) {
      // The program may have left the heap full. Whatever went wrong, its own error matters more.
    }
  }

  /** The run and the search have each read the files that the program needs. */
  private static boolean isSameFile(Source a, Source b) {
    return a == b
        || (a.path() != null
            && b.path() != null
            && ImportMap.identity(a.path()).equals(ImportMap.identity(b.path())));
  }

  private List<Diagnostic> find() {
    Project project = new Project(dialects, host, options);
    try {
      return DeepStacks.compileMany(
              () -> CheckedProgram.diagnosticsOf(List.of(project.check(source, dialectId, with))))
          .stream()
          .filter(Diagnostic::isLikelyMistake)
          .toList();
    } catch (UsageError unusable) {
      // The run meets the same problem, and reports it.
      return List.of();
    }
  }
}
