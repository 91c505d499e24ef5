package lang.core.internal.debug;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Spelling;
import lang.core.diagnostic.Words;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Launch;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.StaticErrors;
import lang.core.internal.engine.Steps;
import lang.core.internal.engine.WithFiles;
import lang.core.internal.frontend.ImportMap;
import lang.core.internal.project.CheckedProgram;
import lang.core.internal.project.Project;
import lang.core.ir.Expr;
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
  /** The first line that the target stands for. If there is none, it throws the reason. */
  Breakpoint.Line placeOf(Breakpoint.Target target) {
    return target instanceof Breakpoint.Line line
        ? nextWithCode(line)
        : startOf((Breakpoint.Function) target);
  }

  private Breakpoint.Line nextWithCode(Breakpoint.Line wanted) {
    OptionalInt found =
        Steps.all(Steps.of(analyse(wanted.file())), Expr.Step.class).stream()
            .mapToInt(step -> step.span().line())
            .filter(line -> line >= wanted.line() && wanted.line() > 0)
            .min();
    return new Breakpoint.Line(
        wanted.file(),
        found.orElseThrow(
            () -> new UsageError("there is no code on or after line " + wanted.line(), null)));
  }

  private Breakpoint.Line startOf(Breakpoint.Function wanted) {
    Set<String> others = new TreeSet<>();
    for (Path file : files()) {
      for (Expr.Lambda function : Steps.all(Steps.of(analyse(file)), Expr.Lambda.class)) {
        Expr.Step first = Steps.firstOf(function).orElse(null);
        if (first != null && wanted.matches(function.name())) {
          return new Breakpoint.Line(file, first.span().line());
        }
        if (first != null) {
          others.add(Breakpoint.Function.simpleName(function.name()));
        }
      }
    }
    throw new UsageError(
        "no function with code is called " + Words.quote(wanted.name()),
        Spelling.advice(wanted.name(), others, "give the name that its definition has"));
  }

  /** The program's files that can be found without running it. */
  private List<Path> files() {
    if (program == null) {
      return List.of();
    }
    CheckedProgram checked =
        new Project(dialects, host, CompileOptions.DEFAULT)
            .check(Launch.read(program.toString(), dialects, host), dialectId, with);
    return CheckedProgram.filesOf(List.of(checked)).stream()
        .filter(file -> !file.analysis().unit().hasErrors())
        .flatMap(file -> Stream.ofNullable(file.source().path()))
        .toList();
  }

  private Analysis analyse(Path file) {
    boolean isProgram =
        program != null && ImportMap.identity(file).equals(ImportMap.identity(program));
    Source source = Launch.read(file.toString(), dialects, host);
    List<Diagnostic> errors;
    try {
      Analysis analysis =
          Analysis.detecting(
              dialects,
              isProgram || dialects.forFile(source.name()).isEmpty() ? dialectId : null,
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
