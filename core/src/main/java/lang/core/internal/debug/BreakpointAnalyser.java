package lang.core.internal.debug;

import java.nio.file.Path;
import java.util.List;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Launch;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.StaticErrors;
import lang.core.internal.engine.WithFiles;
import lang.core.internal.frontend.ImportMap;
import lang.core.runtime.Host;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * Analyses a file of a debugged program before it has run, to find the lines that can hold a
 * breakpoint.
 *
 * @param program the main file, which is the one that {@code dialectId} and {@code with} are for
 */
public record BreakpointAnalyser(
    Dialects dialects,
    Host host,
    @Nullable Path program,
    @Nullable String dialectId,
    List<String> with) {
  Analysis analyse(Path file) {
    boolean isProgram =
        program != null && ImportMap.identity(file).equals(ImportMap.identity(program));
    Source source = Launch.read(file.toString(), dialects, host);
    List<Diagnostic> errors;
    try {
      Analysis analysis =
          Analysis.detecting(
              dialects,
              isProgram ? dialectId : null,
              source,
              host,
              CompileOptions.DEFAULT.with(CompileOptions.Feature.STEPS),
              WithFiles.of(source, isProgram ? with : List.of(), dialects, host));
      errors = analysis.errors();
      if (errors.isEmpty()) {
        return analysis;
      }
    } catch (StaticErrors inWithFile) {
      errors = Outcome.of(inWithFile).errors();
    }
    throw new UsageError("the file has an error: " + errors.get(0).message(), null);
  }
}
