package lang.core.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lang.core.Dependency;
import lang.core.Unit;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.frontend.DependencyResolver;
import lang.core.internal.frontend.ImportMap;
import lang.core.source.SearchPath;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * What one analysis has asked of other files: the edges that leave a node of the {@link
 * SourceGraph}.
 */
public final class DependencyEdges implements DependencyResolver {
  /** Where a symbol that came from another file is declared. It holds across that file's edits. */
  public record Import(SourceFile file, String name) {
    /** The symbol in the file's latest analysis, if that has one. */
    public @Nullable Symbol symbol() {
      return file.exports().symbols().get(name);
    }

    /** Whether the importing source spells the name, and does not take the file's value. */
    public boolean isByName() {
      return !name.equals(Exports.VALUE);
    }
  }

  final SourceGraph graph;
  private final Source program;

  /** False for an analysis that a session makes, which the graph does not keep. */
  private final boolean isOfNode;

  private final List<DependencyEdge> all = new ArrayList<>();
  private final List<Span> unknown = new ArrayList<>();
  private final Map<Symbol, Import> imports = new HashMap<>();

  DependencyEdges(SourceGraph graph, Source program, boolean isOfNode) {
    this.graph = graph;
    this.program = program;
    this.isOfNode = isOfNode;
  }

  public List<DependencyEdge> all() {
    return all;
  }

  /** The needed files that were found and read. */
  public List<SourceFile> files() {
    return all.stream().flatMap(need -> Stream.ofNullable(need.file())).toList();
  }

  /** The places that need a file whose name only a run can tell. */
  public List<Span> unknown() {
    return unknown;
  }

  /** The symbols that stand for those of other files. */
  public Map<Symbol, Import> imports() {
    return imports;
  }

  @Override
  public Dependency need(Unit unit, Span place, String name, SearchPath path) {
    DependencyEdge need = new DependencyEdge(this, unit, place, name, path);
    all.add(need);
    if (isOfNode) {
      need.resolve();
    } else {
      // The threads of a run share the graph, and the files may have changed since the last entry.
      synchronized (graph) {
        if (unit.isInteractive()) {
          graph.refresh();
        }
        need.resolve();
      }
    }
    return need;
  }

  @Override
  public void needUnknown(Span place) {
    unknown.add(place);
  }

  @Override
  public Source program() {
    return program;
  }

  @Override
  public boolean isAnalysisOnly() {
    return graph.options.has(CompileOptions.Feature.ANALYSIS_ONLY);
  }

  @Override
  public boolean canLink() {
    return graph.linking.isOpen();
  }

  @Override
  public int linkedLength() {
    return graph.linking.length();
  }

  @Override
  public ImportMap importMap() {
    return graph.options.importMap();
  }

  @Override
  public boolean isEmpty() {
    return all.isEmpty();
  }

  /** The unit that is asking, once it has asked. */
  @Nullable Unit unit() {
    return all.isEmpty() ? null : all.get(0).unit;
  }

  void noteImport(Symbol own, SourceFile file, String name) {
    imports.put(own, new Import(file, name));
  }

  /** Whether a new analysis would get the same answers. It brings the needed files up to date. */
  boolean stillHold() {
    return all.stream().allMatch(DependencyEdge::stillHolds);
  }
}
