package lang.core.symbol;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import lang.core.internal.Internal;
import lang.core.ir.Var;
import lang.core.source.Name;
import lang.core.source.NodeMap;
import lang.core.source.Span;

/** Every name in one source, with what it means. */
public final class SymbolIndex {
  /** A place where a symbol is named. */
  @Internal
  public record Occurrence(Span span, Symbol symbol, boolean declares) {}

  /** A symbol, with the part of the source that can name it. */
  @Internal
  public record Visibility(Symbol symbol, Span extent) {}

  /** An explanation of a place; it is worded only if someone asks. */
  @Internal
  public record Explanation(Span span, Supplier<String> text) {}

  /** A place that refers to a file; the file is looked for only if someone asks. */
  @Internal
  public record Link(Span span, Supplier<Optional<Path>> target) {}

  /** A call whose extent no brackets show. It lacks arguments if it has fewer than its arity. */
  @Internal
  public record Call(Span callee, int arity, List<Span> arguments) {
    public Span span() {
      return arguments.isEmpty() ? callee : callee.to(arguments.get(arguments.size() - 1));
    }
  }

  private final List<Call> calls = new ArrayList<>();
  private final Set<String> fixedNames = new HashSet<>();
  private final NodeMap<Name, Symbol> meanings = new NodeMap<>(Name::span);
  private final List<Occurrence> occurrences = new ArrayList<>();
  private final List<Visibility> visibilities = new ArrayList<>();
  private final List<Explanation> explanations = new ArrayList<>();
  private final List<Symbol> members = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();

  /** Records that {@code name} declares {@code symbol}, which may have several declarations. */
  public void declare(Name name, Symbol symbol) {
    meanings.put(name, symbol);
    occurrences.add(new Occurrence(name.span(), symbol, true));
  }

  /** Records that {@code name} reads {@code symbol}. */
  public void use(Name name, Symbol symbol) {
    symbol.markUsed();
    mention(name, symbol);
  }

  /** Records that {@code name} means {@code symbol} without reading it, as an assignment does. */
  public void mention(Name name, Symbol symbol) {
    meanings.put(name, symbol);
    occurrences.add(new Occurrence(name.span(), symbol, false));
  }

  /** Offers {@code symbol} to completion anywhere in {@code extent}. */
  public void offer(Symbol symbol, Span extent) {
    visibilities.add(new Visibility(symbol, extent));
  }

  /** Offers {@code symbol} to completion after a dot. */
  public void offerMember(Symbol symbol) {
    members.add(symbol);
  }

  @Internal
  public List<Symbol> members() {
    return Collections.unmodifiableList(members);
  }

  /**
   * Records a call that is written without brackets, so that tools can indent it and show its
   * extent.
   */
  public void call(Span callee, int arity, List<Span> arguments) {
    calls.add(new Call(callee, arity, arguments));
  }

  /**
   * Says that the spelling of this name matters to the program, so that no rename may give or take
   * it.
   */
  public void fix(String name) {
    fixedNames.add(name);
  }

  @Internal
  public boolean isFixed(String name) {
    return fixedNames.contains(name);
  }

  @Internal
  public List<Call> calls() {
    return Collections.unmodifiableList(calls);
  }

  /** Gives editors a text to show over the span. */
  public void explain(Span span, Supplier<String> text) {
    explanations.add(new Explanation(span, text));
  }

  /** Tells editors that the span refers to a file. */
  public void link(Span span, Supplier<Optional<Path>> target) {
    links.add(new Link(span, target));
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

  @Internal
  public List<Occurrence> occurrences() {
    return Collections.unmodifiableList(occurrences);
  }

  @Internal
  public List<Visibility> visibilities() {
    return Collections.unmodifiableList(visibilities);
  }

  @Internal
  public List<Explanation> explanations() {
    return Collections.unmodifiableList(explanations);
  }

  @Internal
  public List<Link> links() {
    return Collections.unmodifiableList(links);
  }
}
