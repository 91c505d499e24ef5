package lang.core.internal.project;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
    this(dialects, host, new SourceGraph(host, options.with(CompileOptions.Feature.ANALYSIS_ONLY)));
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
    for (Shebang.Entry entry : Shebang.withFiles(source, with, host)) {
      try {
        withFiles.add(withFile(entry.operand(), source));
      } catch (UsageError unusable) {
        problems.add(entry.error(unusable));
      }
    }
    List<SourceFile> sound =
        withFiles.stream().filter(file -> !file.analysis().unit().hasErrors()).toList();
    return new CheckedProgram(
        detect(source, dialectId, dialect -> graph.program(source, dialect, sound)),
        withFiles,
        problems,
        problems.isEmpty() && sound.size() == withFiles.size());
  }

  /** A file that runs as a part of the program, and so searches for its own files as that does. */
  public SourceFile part(Source source, @Nullable String dialectId, Source program) {
    return detect(source, dialectId, dialect -> graph.part(source, dialect, program));
  }

  private SourceFile withFile(String operand, Source program) {
    SourceFile file = part(read(operand), null, program);
    WithFiles.requireFunctions(file.analysis());
    return file;
  }

  /** Reads through the graph, which knows of unsaved edits and notices later changes. */
  private Source read(String operand) {
    try {
      return graph.read(host.directory().resolve(operand));
    } catch (IOException | InvalidPathException noPlainFile) {
      // This finds the main file of a folder, or else words the error.
      Source main = Launch.read(operand, dialects, host);
      try {
        return graph.read(requireNonNull(main.path()));
      } catch (IOException gone) {
        throw UsageError.file("read", operand, gone);
      }
    }
  }

  private SourceFile detect(
      Source source, @Nullable String dialectId, Function<Dialect, SourceFile> analyse) {
    Map<Dialect, SourceFile> tried = new HashMap<>();
    Analysis chosen =
        Analysis.detecting(
            dialects,
            dialectId,
            source,
            dialect -> tried.computeIfAbsent(dialect, analyse).analysis());
    return requireNonNull(tried.get(chosen.dialect()));
  }
}
