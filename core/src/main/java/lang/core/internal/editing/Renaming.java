package lang.core.internal.editing;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import lang.core.diagnostic.Words;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Analysis;
import lang.core.internal.frontend.CrossReferences.Occurrence;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.symbol.Symbol;

/**
 * The rename refactoring of the language server, in one source. It analyses the renamed text, and
 * accepts the new name only if every token and every other name still means what it did, so it
 * needs to know no dialect's rules of scope.
 */
public record Renaming(Analysis before, String old, Set<Symbol> symbols) {
  public Renaming(Analysis before, Symbol symbol) {
    this(before, symbol.name(), Set.of(symbol));
  }

  /** Where the source names the symbol, in order. */
  public List<Span> occurrences() {
    return before.references().occurrences().stream()
        .filter(found -> symbols.contains(found.symbol()))
        .map(Occurrence::span)
        .distinct()
        .sorted(Comparator.comparingInt(Span::start))
        .toList();
  }

  /** Why the symbol can have no other name, if that is so. */
  public Optional<String> obstacle() {
    if (symbols.stream().anyMatch(symbol -> symbol.declaration() == null && !isOffered(symbol))) {
      return Optional.of("only a name that this file declares can be renamed");
    }
    if (!before.isWellFormed()) {
      return Optional.of("a syntax error may hide some uses of the name; mend it first");
    }
    if (occurrences().stream().anyMatch(place -> !place.text().equals(old))) {
      return Optional.of("an operator stands for this name");
    }
    return fixed(old);
  }

  /** Why the symbol cannot have this name, if that is so. */
  public Optional<String> obstacle(String name) {
    return obstacle(name, () -> before.again(renamedSource(name), CompileOptions.DEFAULT));
  }

  /** The same, where {@code renamed} analyses the source as it is after the rename. */
  public Optional<String> obstacle(String name, Supplier<Analysis> renamed) {
    return obstacle()
        .or(() -> fixed(name))
        .or(
            () -> {
              if (!before.dialect().syntax().isName(name)) {
                return Optional.of(
                    Words.quote(name) + " is not a name in " + before.dialect().name());
              }
              Analysis after = renamed.get();
              if (!tokens(after, Set.of(), name)
                  .equals(tokens(before, Set.copyOf(occurrences()), name))) {
                return Optional.of(Words.quote(name) + " would run into a neighbouring token");
              }
              return meanings(after).equals(meanings(before))
                      && after.errors().size() <= before.errors().size()
                  ? Optional.empty()
                  : Optional.of(
                      Words.quote(name) + " already means something where this name is visible");
            });
  }

  public String renamed(String name) {
    Source source = before.source();
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (Span place : occurrences()) {
      text.append(source.text(copied, place.start())).append(name);
      copied = place.end();
    }
    return text + source.text(copied, source.length());
  }

  public Source renamedSource(String name) {
    return Source.of(before.source().name(), before.source().path(), renamed(name));
  }

  /** Whether a {@code --with} file declares the symbol. */
  private boolean isOffered(Symbol symbol) {
    return before.unit().state().globals.namespace.imports().get(symbol.name()) == symbol;
  }

  private Optional<String> fixed(String name) {
    return before.references().fixedNames().contains(name)
        ? Optional.of("the program depends on what is called " + Words.quote(name))
        : Optional.empty();
  }

  private static List<String> tokens(Analysis analysis, Set<Span> replaced, String name) {
    return analysis.dialect().syntax().lexemes(analysis.source()).stream()
        .map(
            token ->
                token.category() + (replaced.contains(token.span()) ? name : token.span().text()))
        .toList();
  }

  /** For each use of a name, the number of the first use of its symbol, and its kind. */
  private static List<String> meanings(Analysis analysis) {
    Map<Symbol, Integer> numbers = new HashMap<>();
    return analysis.references().occurrences().stream()
        .sorted(Comparator.comparingInt(found -> found.span().start()))
        .map(
            found ->
                numbers.computeIfAbsent(found.symbol(), unseen -> numbers.size())
                    + " "
                    + found.symbol().kind())
        .toList();
  }
}
