package lang.core.internal.project;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.Dialect;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Launch;
import lang.core.internal.engine.Shebang;
import lang.core.internal.engine.SourceFile;
import lang.core.internal.engine.SourceGraph;
import lang.core.internal.engine.WithFiles;
import lang.core.runtime.Host;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * The programs that a tool checks without running them. It finds each one's dialect and {@code
 * --with} files, and leaves the analyses to one {@link SourceGraph}, so asking again is cheap.
 */
public record Project(Dialects dialects, Host host, SourceGraph graph) {
  public Project(Dialects dialects, Host host, CompileOptions options) {
    this(dialects, host, new SourceGraph(host, options.with(CompileOptions.Feature.CHECKED)));
  }

  /** A project with the same unsaved texts, in which to try an edit. */
  public Project fork() {
    return new Project(dialects, host, graph.fork());
  }

  /**
   * Brings a program up to date, with all that it needs.
   *
   * @param dialectId null to go by the source's name and text
   * @param with the files of the command's {@code --with} options
   */
  public CheckedProgram check(Source source, @Nullable String dialectId, List<String> with) {
    List<SourceFile> withFiles = new ArrayList<>();
    List<Diagnostic> problems = new ArrayList<>();
    if (Shebang.applies(source, with, host)) {
      for (Shebang.Entry entry : Shebang.withFiles(source)) {
        try {
          withFiles.add(withFile(entry.operand(host)));
        } catch (UsageError unusable) {
          problems.add(entry.error(unusable));
        }
      }
    } else {
      with.forEach(operand -> withFiles.add(withFile(operand)));
    }
    List<SourceFile> sound =
        withFiles.stream().filter(file -> !file.analysis().unit().hasErrors()).toList();
    return new CheckedProgram(
        detect(source, dialectId, sound),
        withFiles,
        problems,
        problems.isEmpty() && sound.size() == withFiles.size());
  }

  private SourceFile withFile(String operand) {
    Source source;
    try {
      source = graph.read(host.directory().resolve(operand));
    } catch (IOException | InvalidPathException noPlainFile) {
      // It may be a folder with a main file. If not, this words the error.
      source = Launch.read(operand, dialects, host);
    }
    SourceFile file = detect(source, null, List.of());
    WithFiles.offering(file.analysis());
    return file;
  }

  private SourceFile detect(Source source, @Nullable String dialectId, List<SourceFile> withFiles) {
    Map<Dialect, SourceFile> tried = new HashMap<>();
    Analysis chosen =
        Analysis.detecting(
            dialects,
            dialectId,
            source,
            dialect ->
                tried
                    .computeIfAbsent(dialect, first -> graph.program(source, dialect, withFiles))
                    .analysis());
    return requireNonNull(tried.get(chosen.dialect()));
  }
}
