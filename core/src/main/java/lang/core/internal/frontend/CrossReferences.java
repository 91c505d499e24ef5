package lang.core.internal.frontend;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import lang.core.ir.Var;
import lang.core.source.Span;
import lang.core.symbol.Accessor;
import lang.core.symbol.Symbol;
import lang.core.symbol.SymbolIndex;

/**
 * What a front end has recorded in its {@link SymbolIndex}, as the tools read it. Each list is in
 * the order of recording.
 *
 * @param members the symbols that completion offers after a dot
 * @param aliases the symbol that each alias stands for
 * @param fixedNames the names whose spelling matters to the program, which no rename may touch
 */
public record CrossReferences(
    List<Occurrence> occurrences,
    List<Visibility> visibilities,
    List<Symbol> members,
    List<Call> calls,
    List<Explanation> explanations,
    List<Link> links,
    Map<Symbol, Symbol> aliases,
    Map<Symbol, Accessor> accessors,
    Set<String> fixedNames) {
  /** A place where a symbol is named. */
  public record Occurrence(Span span, Symbol symbol, boolean declares) {}

  /** A symbol, with the part of the source that can name it. */
  public record Visibility(Symbol symbol, Span extent) {}

  /** An explanation of a place; it is worded only if someone asks. */
  public record Explanation(Span span, Supplier<String> text) {}

  /** A place that refers to a file; the file is looked for only if someone asks. */
  public record Link(Span span, Supplier<Optional<Path>> target) {}

  /** A call whose extent no brackets show. It lacks arguments if it has fewer than its arity. */
  public record Call(Span callee, int arity, List<Span> arguments) {
    public Span span() {
      return arguments.isEmpty() ? callee : callee.to(arguments.get(arguments.size() - 1));
    }
  }

  public CrossReferences() {
    this(
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new HashMap<>(),
        new HashMap<>(),
        new HashSet<>());
  }

  /** The symbol of each variable that the source can name. */
  public Map<Var, Symbol> symbolsByVariable() {
    Map<Var, Symbol> symbols = new HashMap<>();
    visibilities.forEach(visible -> symbols.put(visible.symbol().variable(), visible.symbol()));
    return symbols;
  }
}
