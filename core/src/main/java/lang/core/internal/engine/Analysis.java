package lang.core.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import lang.core.Dialect;
import lang.core.Translation;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.compiler.Limits;
import lang.core.internal.frontend.CrossReferences;
import lang.core.internal.frontend.GlobalsView;
import lang.core.internal.frontend.Linkage;
import lang.core.internal.frontend.MapNamespace;
import lang.core.internal.frontend.Namespace;
import lang.core.internal.frontend.UnitState;
import lang.core.internal.ir.GlobalUses;
import lang.core.internal.runtime.DeepStacks;
import lang.core.runtime.Host;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.core.syntax.Grammar;
import org.jspecify.annotations.Nullable;

/** A source after a dialect's front end. {@code translation} is null if the front end gave up. */
public record Analysis(Dialect dialect, Unit unit, @Nullable Translation translation) {
  /** Analyses a whole program, with the default options. */
  public static Analysis of(Dialect dialect, Source source, Host host) {
    return of(dialect, source, host, CompileOptions.DEFAULT, MapNamespace.ofProgram());
  }

  /** Analyses a source by itself. Any files that it needs are read afresh. */
  public static Analysis of(
      Dialect dialect, Source source, Host host, CompileOptions options, Namespace globals) {
    boolean isPlainRun =
        !globals.isPersistent()
            && globals.imports().isEmpty()
            && !options.has(CompileOptions.Feature.STEPS)
            && !options.has(CompileOptions.Feature.PARSE_TREE)
            && !options.has(CompileOptions.Feature.ANALYSIS_ONLY);
    SourceGraph graph =
        new SourceGraph(host, options, isPlainRun ? options.limits().caches.linkedFiles() : 0);
    return of(dialect, source, host, options, globals, new DependencyEdges(graph, source, false));
  }

  /** Runs the dialect's front end, which only reads the globals. */
  static Analysis of(
      Dialect dialect,
      Source source,
      Host host,
      CompileOptions options,
      Namespace globals,
      DependencyEdges needs) {
    return DeepStacks.compile(
        source.length(),
        () -> {
          UnitState state =
              new UnitState(
                  dialect,
                  globals,
                  needs,
                  options.has(CompileOptions.Feature.PARSE_TREE),
                  options.limits() == Limits.TINY);
          Unit unit = new Unit(source, options.withTraits(host), state);
          try {
            return new Analysis(
                    dialect,
                    unit,
                    PluginFault.guard(dialect, source, () -> dialect.translate(unit)))
                .withShebangNote();
          } catch (Unit.Abandoned abandoned) {
            return new Analysis(dialect, unit, null);
          } catch (StackOverflowError overflow) {
            unit.abandon(Grammar.tooDeep(source.span(0, 0)));
            return new Analysis(dialect, unit, null);
          }
        });
  }

  /**
   * Analyses a program that is to get the names of these files. Its dialect is {@code id}, or else
   * the one that its name and text point to.
   */
  public static Analysis detecting(
      Dialects dialects,
      @Nullable String id,
      Source source,
      Host host,
      CompileOptions options,
      WithFiles withFiles) {
    return detecting(
        dialects,
        id,
        source,
        dialect -> of(dialect, source, host, options, withFiles.preview(dialect)));
  }

  /** The same, where {@code analyse} gives the source's analysis as any dialect. */
  public static Analysis detecting(
      Dialects dialects, @Nullable String id, Source source, Function<Dialect, Analysis> analyse) {
    List<Dialect> candidates =
        id != null ? List.of(dialects.get(id)) : dialects.forFile(source.name());
    if (candidates.isEmpty()) {
      throw new UsageError(
          "cannot tell the language of " + source.name(),
          "the known extensions are "
              + String.join(", ", dialects.extensions())
              + "; or choose with --lang");
    }
    if (candidates.size() == 1) {
      return analyse.apply(candidates.get(0));
    }
    Map<Dialect, Integer> scores = new HashMap<>();
    for (Dialect candidate : candidates) {
      scores.put(candidate, -candidate.resemblance(source));
    }
    candidates.sort(
        (a, b) -> Integer.compare(scores.getOrDefault(a, 0), scores.getOrDefault(b, 0)));
    Analysis closest = null;
    for (Dialect candidate : candidates) {
      Analysis analysis = analyse.apply(candidate);
      if (!analysis.unit.hasErrors()) {
        return analysis;
      }
      // Of two that look equally likely, the one that at least parses is the closer.
      boolean isCloser =
          closest == null
              || (Objects.equals(scores.get(candidate), scores.get(closest.dialect))
                  && closest.hasSyntaxErrors()
                  && !analysis.hasSyntaxErrors());
      closest = isCloser ? analysis : closest;
    }
    Dialect guess = requireNonNull(closest).dialect;
    String note =
        "read as " + guess.name() + " (" + guess.id() + "); if that is wrong, choose with --lang";
    // An analysis that a graph keeps may be chosen many times.
    if (!closest.errors().get(0).notes().contains(note)) {
      closest.errors().get(0).note(note);
    }
    return closest;
  }

  /** Analyses another text of the same program, with the same {@code --with} names. */
  public Analysis again(Source text, CompileOptions options) {
    return of(
        dialect,
        text,
        unit.host(),
        options,
        MapNamespace.ofProgram().importing(unit.state().globals.namespace.imports()));
  }

  public Source source() {
    return unit.source();
  }

  /** The errors and warnings, in the order of the text. */
  public List<Diagnostic> diagnostics() {
    List<Diagnostic> sorted = new ArrayList<>(unit.state().diagnostics);
    sorted.sort(Comparator.comparingInt(Analysis::position));
    return sorted;
  }

  /** Whether the source has no errors of syntax. */
  public boolean isWellFormed() {
    return unit.state().hasBegunParsing() ? unit.state().isWellFormed() : !unit.hasErrors();
  }

  /** Whether it is known to have some. A hand-written parser need not tell. */
  public boolean hasSyntaxErrors() {
    return unit.state().hasSyntaxErrors();
  }

  public CrossReferences references() {
    return unit.index().recorded();
  }

  /** The top-level symbols that the source declares, or reserves for any code to assign. */
  public List<Symbol> topLevel() {
    List<Symbol> symbols = new ArrayList<>(unit.state().globals.reserved.values());
    symbols.addAll(unit.state().definitions);
    return symbols;
  }

  public List<Diagnostic> errors() {
    return diagnostics().stream().filter(Diagnostic::isError).toList();
  }

  /** Whether more text could mend every error. */
  public boolean isUnfinished() {
    return unit.hasErrors() && errors().stream().allMatch(Diagnostic::isUnfinished);
  }

  /** The translation of a source that has no errors; otherwise the errors are thrown. */
  public Translation checked() {
    if (translation == null || unit.hasErrors()) {
      throw new StaticErrors(errors());
    }
    return translation;
  }

  /** How the source's code, which has these uses, is tied to its globals. */
  Linkage linkage(GlobalUses uses) {
    GlobalsView globals = unit.state().globals;
    if (!globals.namespace.isPersistent()) {
      return Linkage.NONE;
    }
    List<Symbol> used = new ArrayList<>(globals.found.values());
    used.removeIf(Objects::isNull);
    used.addAll(globals.reserved.values());
    return new Linkage(
        used, unit.state().definitions, uses.usedByFunctions(), uses.assignedByFunctions());
  }

  /**
   * A file that is loaded, or given with {@code --with}, gets no names from its own {@code #!}
   * line.
   */
  private Analysis withShebangNote() {
    if (unit.hasErrors()
        && !hasSyntaxErrors()
        && unit.state().globals.namespace.imports().isEmpty()
        && !Shebang.namesIn(source()).isEmpty()) {
      errors()
          .get(0)
          .note("the --with options of a #! line count only when that file is the program");
    }
    return this;
  }

  private static int position(Diagnostic diagnostic) {
    Span span = diagnostic.span();
    return span == null ? Integer.MAX_VALUE : span.start();
  }
}
