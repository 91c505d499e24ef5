package lang.core.symbol;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import lang.core.internal.Internal;
import lang.core.internal.frontend.CrossReferences;
import lang.core.ir.Var;
import lang.core.source.Name;
import lang.core.source.NodeMap;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/** Every name in one source, with what it means. */
public final class SymbolIndex {
  private final NodeMap<Name, Symbol> meanings = new NodeMap<>(Name::span);
  private final CrossReferences recorded = new CrossReferences();

  /** Records that {@code name} declares {@code symbol}, which may have several declarations. */
  public void declare(Name name, Symbol symbol) {
    meanings.put(name, symbol);
    recorded.occurrences().add(new CrossReferences.Occurrence(name.span(), symbol, true));
  }

  /** Records that {@code name} reads {@code symbol}. */
  public void use(Name name, Symbol symbol) {
    symbol.markUsed();
    mention(name, symbol);
  }

  /** Records that {@code name} means {@code symbol} without reading it, as an assignment does. */
  public void mention(Name name, Symbol symbol) {
    meanings.put(name, symbol);
    recorded.occurrences().add(new CrossReferences.Occurrence(name.span(), symbol, false));
  }

  /**
   * Says that {@code alias} is another name for {@code target}, such as a symbol of a {@link
   * lang.core.Dependency}. Editors show and go to the target, but rename each by itself.
   */
  public void alias(Symbol alias, Symbol target) {
    recorded.aliases().put(alias, target);
  }

  /** Offers {@code symbol} to completion anywhere in {@code extent}. */
  public void offer(Symbol symbol, Span extent) {
    recorded.visibilities().add(new CrossReferences.Visibility(symbol, extent));
  }

  /** Offers {@code symbol} to completion after a dot. */
  public void offerMember(Symbol symbol) {
    recorded.members().add(symbol);
  }

  /**
   * Says that a debugger finds the symbol's value through the accessor, and not in its variable.
   */
  public void accessThrough(Symbol symbol, Accessor accessor) {
    recorded.accessors().put(symbol, accessor);
  }

  /**
   * Records a call that is written without brackets, so that tools can indent it and show its
   * extent.
   */
  public void call(Span callee, int arity, List<Span> arguments) {
    recorded.calls().add(new CrossReferences.Call(callee, arity, arguments));
  }

  /**
   * Says that the spelling of this name matters to the program, so that no rename may give or take
   * it.
   */
  public void fix(String name) {
    recorded.fixedNames().add(name);
  }

  /** Gives editors a text to show over the span. */
  public void explain(Span span, Supplier<String> text) {
    recorded.explanations().add(new CrossReferences.Explanation(span, text));
  }

  /** Tells editors that the span refers to a file. */
  public void link(Span span, Supplier<Optional<Path>> target) {
    recorded.links().add(new CrossReferences.Link(span, target));
  }

  /** The symbol that was recorded for a name, if any. */
  public @Nullable Symbol find(Name name) {
    return meanings.get(name);
  }

  /** The symbol of a name in a program that has no errors. */
  public Symbol symbolOf(Name name) {
    return requireNonNull(meanings.get(name));
  }

  /** The variable of a name in a program that has no errors. */
  public Var variableOf(Name name) {
    return symbolOf(name).variable();
  }

  /** The same, for each name. */
  public List<Var> variablesOf(List<Name> names) {
    List<Var> variables = new ArrayList<>();
    for (Name name : names) {
      variables.add(variableOf(name));
    }
    return variables;
  }

  /**
   * All that has been recorded, for the tools.
   *
   * @hidden
   */
  @Internal
  public CrossReferences recorded() {
    return recorded;
  }
}
