package lang.core.internal.project;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import lang.core.internal.editing.DocComment;
import lang.core.internal.engine.DependencyEdges;
import lang.core.internal.engine.SourceFile;
import lang.core.internal.frontend.CrossReferences.Occurrence;
import lang.core.internal.frontend.UnitState;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/** A symbol in the file that declares it. A symbol that was imported stands for one of these. */
public record Definition(SourceFile file, Symbol symbol) {
  /** What a symbol of the file stands for in the end, through imports and aliases. */
  public static Definition of(SourceFile file, Symbol symbol) {
    return follow(new Definition(file, symbol), true);
  }

  /** The same, but only as far as each file spells the same name. Rename goes that far. */
  public static Definition byName(SourceFile file, Symbol symbol) {
    return follow(new Definition(file, symbol), false);
  }

  /** Whether the two are one declaration, though a file may have several analyses. */
  public boolean isSameAs(Definition other) {
    Span own = symbol.declaration();
    Span theirs = other.symbol.declaration();
    return file == other.file
        ? symbol == other.symbol
        : file.isSameFile(other.file)
            && own != null
            && theirs != null
            && own.start() == theirs.start();
  }

  /** Whether another file could import it, by its name or as its file's value. */
  public boolean isExported() {
    UnitState state = file.analysis().unit().state();
    return symbol == state.value || state.definitions.contains(symbol);
  }

  /** The places that declare it, in order. A message, for one, has several. */
  public List<Span> declarations() {
    List<Span> places =
        occurrences(file, Set.of(symbol))
            .filter(Occurrence::declares)
            .map(Occurrence::span)
            .distinct()
            .toList();
    // A file's value may be a function with no name.
    Span own = symbol.declaration();
    return places.isEmpty() && own != null && isExported() ? List.of(own) : places;
  }

  /** The places in these files that name it, under any alias too. */
  public List<Span> references(Collection<SourceFile> files, boolean withDeclarations) {
    return files.stream()
        .flatMap(user -> occurrences(user, symbolsIn(user, false)))
        .filter(found -> withDeclarations || !found.declares())
        .map(Occurrence::span)
        .toList();
  }

  /** The text of the comment above its declaration, or "". */
  public String comment() {
    return declarations().stream()
        .findFirst()
        .map(place -> DocComment.above(place, file.analysis().dialect().syntax()))
        .orElse("");
  }

  private static Stream<Occurrence> occurrences(SourceFile file, Set<Symbol> symbols) {
    return file.analysis().references().occurrences().stream()
        .filter(found -> symbols.contains(found.symbol()))
        .sorted(Comparator.comparingInt(found -> found.span().start()));
  }

  /** The symbols of a file that stand for this definition, or are it. */
  Set<Symbol> symbolsIn(SourceFile user, boolean byNameOnly) {
    Set<Symbol> symbols = new HashSet<>(user.needs().imports().keySet());
    symbols.addAll(user.analysis().references().aliases().keySet());
    if (user.isSameFile(file)) {
      user.analysis().references().occurrences().forEach(found -> symbols.add(found.symbol()));
    }
    symbols.removeIf(candidate -> !isSameAs(follow(new Definition(user, candidate), !byNameOnly)));
    return symbols;
  }

  private static Definition follow(Definition start, boolean followsAliases) {
    // Files may import a name from each other, and none declare it.
    Set<Definition> seen = new HashSet<>();
    Definition last = start;
    for (Definition next = start;
        next != null && seen.add(next);
        next = next.step(followsAliases)) {
      last = next;
    }
    return last;
  }

  private @Nullable Definition step(boolean followsAliases) {
    DependencyEdges.Import imported = file.needs().imports().get(symbol);
    if (imported != null) {
      Symbol exported = followsAliases || imported.isByName() ? imported.symbol() : null;
      return exported == null ? null : new Definition(imported.file(), exported);
    }
    Symbol target = followsAliases ? file.analysis().references().aliases().get(symbol) : null;
    return target == null ? null : new Definition(file, target);
  }
}
