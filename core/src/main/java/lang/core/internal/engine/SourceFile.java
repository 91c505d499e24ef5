package lang.core.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.Dialect;
import lang.core.Unit;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.frontend.MapNamespace;
import lang.core.source.Source;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/** A node of the {@link SourceGraph}: one file, read as one dialect, with its latest analysis. */
public final class SourceFile {
  final FileText text;
  final Dialect dialect;

  /** Whether this is the file as a program that has {@code --with} files, and so more names. */
  final boolean hasWithFiles;

  /** The program that first needed the file, or null while it has only been a program itself. */
  private @Nullable Source program;

  /** The names that other files have asked of it. A change in any other concerns nobody. */
  final Set<String> asked = new HashSet<>();

  /** The graph's revision at which the analysis was last known to be up to date. */
  int verifiedAt = -1;

  /** The text that it is being brought up to date with, while that is under way. */
  @Nullable Source awaited;

  /** What a cycle has seen of its exports while it was under way, if any has. */
  @Nullable Exports shownEarly;

  private List<SourceFile> withFiles = List.of();
  private List<Analysis> withAnalyses = List.of();

  private @Nullable Analysis analysis;
  private @Nullable DependencyEdges needs;
  private Exports exports = Exports.UNKNOWN;

  /** What the analysis offers, as a {@code --with} file, to the programs of each dialect. */
  private final Map<Dialect, Map<String, Symbol>> offers = new HashMap<>();

  SourceFile(FileText text, Dialect dialect, boolean hasWithFiles) {
    this.text = text;
    this.dialect = dialect;
    this.hasWithFiles = hasWithFiles;
  }

  public Analysis analysis() {
    return requireNonNull(analysis);
  }

  public Source source() {
    return analysis().source();
  }

  /** What the analysis asked of other files. */
  public DependencyEdges needs() {
    return requireNonNull(needs);
  }

  /** Whether any file has needed this one. */
  public boolean isNeeded() {
    return program != null;
  }

  /** The graph's analyses of the same file as other dialects. */
  public List<SourceFile> asOtherDialects() {
    return text.analyses.stream().filter(other -> other.dialect != dialect).toList();
  }

  /** Whether the two are one file, though perhaps analysed in different ways. */
  public boolean isSameFile(SourceFile other) {
    return text == other.text;
  }

  boolean isUnderWay() {
    return awaited != null;
  }

  void neededBy(Source user) {
    if (program == null) {
      program = user;
      // What the file did not find as a program by itself may be on this program's search path.
      if (!isUnderWay()
          && needs != null
          && needs.all().stream().anyMatch(DependencyEdge::hasFailed)) {
        analysis = null;
      }
    }
  }

  /** In the middle of an analysis, they are what the file has declared so far. */
  Exports exports() {
    Unit unfinished = analysis == null && needs != null ? needs.unit() : null;
    return unfinished != null ? Exports.of(unfinished, false) : exports;
  }

  /** The exports of the last analysis that was finished. */
  Exports lastExports() {
    return exports;
  }

  /** The analysis holds only for as long as those of the {@code --with} files do. */
  void setWithFiles(List<SourceFile> files) {
    List<Analysis> analyses = files.stream().map(SourceFile::analysis).toList();
    if (!analyses.equals(withAnalyses)) {
      withFiles = files;
      withAnalyses = analyses;
      analysis = null;
    }
  }

  boolean isAnalysisOf(Source source) {
    return analysis != null && analysis.source() == source;
  }

  void analyse(Source source, SourceGraph graph) {
    analysis = null;
    offers.clear();
    DependencyEdges fresh = new DependencyEdges(graph, program != null ? program : source, true);
    needs = fresh;
    Map<String, Symbol> offered = new HashMap<>();
    for (SourceFile file : withFiles) {
      file.offersTo(dialect)
          .forEach(
              (name, symbol) -> {
                offered.put(name, symbol);
                fresh.noteImport(symbol, file, name);
              });
    }
    // A parse tree is large, and only the requests about an open document read it.
    CompileOptions options =
        source == text.pinned()
            ? graph.options
            : graph.options.without(CompileOptions.Feature.PARSE_TREE);
    Analysis made =
        Analysis.of(
            dialect,
            source,
            graph.host,
            options,
            MapNamespace.ofProgram().importing(offered),
            fresh);
    exports = Exports.of(made.unit(), made.translation() != null && !made.hasSyntaxErrors());
    analysis = made;
  }

  private Map<String, Symbol> offersTo(Dialect user) {
    try {
      return offers.computeIfAbsent(user, first -> WithFiles.preview(analysis(), user));
    } catch (StaticErrors inSavedImports) {
      // A preview reads the file's own imports from disk, where they may not be mended yet.
      return Map.of();
    }
  }
}
