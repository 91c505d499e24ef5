package lang.cli.lsp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import lang.core.internal.editing.Indentation;
import lang.core.internal.editing.Nesting;
import lang.core.internal.engine.Analysis;
import lang.core.internal.frontend.CrossReferences.Occurrence;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.core.syntax.Lexeme;
import lang.core.syntax.Syntax;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeKind;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/**
 * Answers the requests for document symbols and folding ranges, which an editor shows as the
 * outline of a file. {@link Folders} takes the same symbols for its search.
 */
final class Outline {
  private record Entry(Span extent, DocumentSymbol symbol) {}

  private Outline() {}

  /** A declaration extends over the innermost statement or definition that holds its name. */
  static List<DocumentSymbol> nested(
      Analysis analysis, PositionMapper places, Abilities abilities) {
    List<Span> items = Nesting.of(analysis).items;
    Set<Symbol> members = new HashSet<>(analysis.references().members());
    List<DocumentSymbol> top = new ArrayList<>();
    Deque<Span> around = new ArrayDeque<>();
    Deque<Entry> parents = new ArrayDeque<>();
    int entered = 0;
    for (Occurrence found :
        analysis.references().occurrences().stream()
            .filter(found -> found.declares() && found.symbol().kind() != Symbol.Kind.PARAMETER)
            .sorted(Comparator.comparingInt(found -> found.span().start()))
            .toList()) {
      Span name = found.span();
      while (entered < items.size() && items.get(entered).start() <= name.start()) {
        around.push(items.get(entered++));
      }
      while (!around.isEmpty() && around.element().end() < name.end()) {
        around.pop();
      }
      Span extent = around.isEmpty() ? name : around.element();
      while (!parents.isEmpty()
          && (parents.element().extent().end() < extent.end()
              || parents.element().extent().equals(extent))) {
        parents.pop();
      }
      DocumentSymbol symbol =
          new DocumentSymbol(
              found.symbol().name(),
              SymbolKind.valueOf(
                  Completions.kindName(
                      found.symbol(), members.contains(found.symbol()), abilities.newKinds())),
              places.range(extent),
              places.range(name),
              found.symbol().describe(),
              new ArrayList<>());
      (parents.isEmpty() ? top : parents.element().symbol().getChildren()).add(symbol);
      parents.push(new Entry(extent, symbol));
    }
    return top;
  }

  static List<WorkspaceSymbol> flat(Analysis analysis, PositionMapper places, Abilities abilities) {
    List<WorkspaceSymbol> all = new ArrayList<>();
    flatten(places, nested(analysis, places, abilities), null, all);
    return all;
  }

  private static void flatten(
      PositionMapper places,
      List<DocumentSymbol> symbols,
      @Nullable String container,
      List<WorkspaceSymbol> all) {
    for (DocumentSymbol symbol : symbols) {
      all.add(
          new WorkspaceSymbol(
              symbol.getName(),
              symbol.getKind(),
              Either.forLeft(new Location(places.uri(), symbol.getSelectionRange())),
              container));
      flatten(places, symbol.getChildren(), symbol.getName(), all);
    }
  }

  /**
   * Brackets fold up to the line of their closer, which stays in sight; comments and indented
   * blocks fold whole.
   */
  static List<FoldingRange> folds(Document document, Abilities abilities) {
    Source source = document.source();
    Map<Integer, FoldingRange> folds = new TreeMap<>();
    for (Nesting.Group group : Nesting.of(document.analysis()).groups) {
      if (group.closer() >= 0) {
        int line = source.lineOf(group.closer());
        boolean standsAlone = source.text(source.line(line).start(), group.closer()).isBlank();
        add(folds, source.lineOf(group.start()), standsAlone ? line - 1 : line, null);
      }
    }
    Syntax syntax = document.analysis().dialect().syntax();
    if (syntax.hasSignificantIndentation()) {
      for (Span block : new Indentation(document.lexemes(), syntax.closers()).blocks()) {
        add(folds, block.line(), source.lineOf(block.end()), null);
      }
    }
    Span run = null;
    for (Lexeme token : document.lexemes()) {
      if (token.category() == Lexeme.Category.COMMENT
          && source
              .text(source.line(token.span().line()).start(), token.span().start())
              .isBlank()) {
        run =
            run != null && source.lineOf(run.end()) + 1 == token.span().line()
                ? run.to(token.span())
                : token.span();
        folds.remove(run.line());
        add(folds, run.line(), source.lineOf(run.end()), FoldingRangeKind.Comment);
      }
    }
    return folds.values().stream().limit(abilities.mostFolds()).toList();
  }

  private static void add(
      Map<Integer, FoldingRange> folds, int firstLine, int lastLine, @Nullable String kind) {
    if (lastLine > firstLine) {
      FoldingRange fold = new FoldingRange(firstLine - 1, lastLine - 1);
      fold.setKind(kind);
      folds.merge(
          firstLine, fold, (one, other) -> one.getEndLine() >= other.getEndLine() ? one : other);
    }
  }
}
