package lang.core.symbol;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.Unit;
import lang.core.diagnostic.Lints;
import lang.core.ir.Operation;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.symbol.Symbol.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The lexical scopes around the place that a checker has reached. Outside them lie the definitions
 * of earlier REPL entries, and then the built-ins.
 */
public final class Scopes {
  private record Binding(Symbol symbol, int depth, @Nullable Binding shadowed) {}

  private record Scope(Span extent, List<Symbol> symbols) {}

  private final Unit unit;
  private final Globals globals;
  private final @Nullable String shadowingHelp;

  /** The innermost binding of each name, so that a look-up costs the same at any depth. */
  private final Map<String, Binding> visible = new HashMap<>();

  private final Map<String, Symbol> builtins = new HashMap<>();

  private final Deque<Scope> open = new ArrayDeque<>();

  /** Begins with the built-ins, and at a prompt with what earlier entries defined. */
  public Scopes(Unit unit) {
    this(unit, null);
  }

  /**
   * The same, for a language in which an attempt to change an outer variable may declare a new one.
   * If nothing reads such a variable, it is reported as a likely mistake with this help.
   */
  public Scopes(Unit unit, @Nullable String shadowingHelp) {
    this.shadowingHelp = shadowingHelp;
    this.unit = unit;
    this.globals = new Globals(unit, this);
    enter(unit.source().whole());
  }

  /** Opens a scope, whose names editors offer within {@code extent}. */
  public void enter(Span extent) {
    open.push(new Scope(extent, new ArrayList<>()));
  }

  /** Leaves the innermost scope, and warns of its variables that nothing read. */
  public void exit() {
    for (Symbol symbol : open.pop().symbols()) {
      visible.computeIfPresent(symbol.name(), (name, binding) -> binding.shadowed());
      Span place = symbol.declaration();
      if (symbol.kind() == Kind.VARIABLE
          && !symbol.isUsed()
          && place != null
          && !symbol.name().startsWith("_")) {
        warnOfUnused(symbol.name(), place);
      }
    }
  }

  private void warnOfUnused(String name, Span place) {
    Binding earlier = visible.get(name);
    boolean isOfThisScope = earlier != null && earlier.depth() > open.size();
    Symbol outer = unit.isAnalysisOnly() && !isOfThisScope ? find(name) : null;
    if (shadowingHelp != null
        && outer != null
        && (outer.kind() == Kind.VARIABLE || outer.kind() == Kind.PARAMETER)) {
      new Lints(unit).shadowing(place, outer).help(shadowingHelp);
    } else {
      unit.warning(place, "unused variable " + name)
          .help("remove it, or call it `_" + name + "` if that is meant")
          .minor();
    }
  }

  /** The globals of a language that finds them only when the code runs. */
  public Globals globals() {
    return globals;
  }

  /** Whether no scope has been entered since the source's own. */
  public boolean atTopLevel() {
    return open.size() == 1;
  }

  /** Declares a name that holds any value. */
  public Symbol declare(Name name, Kind kind, @Nullable Object meaning) {
    return declare(name, kind, Type.REF, meaning);
  }

  /** Declares a name whose variable has this type. */
  public Symbol declare(Name name, Kind kind, Type type, @Nullable Object meaning) {
    return declare(
        name, new Symbol(name.text(), kind, name.span(), variable(name.text(), type), meaning));
  }

  /** Brings a symbol that the dialect made itself into the innermost scope. */
  public Symbol declare(Name name, Symbol symbol) {
    Scope scope = open.element();
    scope.symbols().add(symbol);
    visible.put(name.text(), new Binding(symbol, open.size(), visible.get(name.text())));
    unit.index().declare(name, symbol);
    unit.index().offer(symbol, name.span().to(scope.extent()));
    if (atTopLevel()) {
      unit.export(symbol);
    }
    return symbol;
  }

  /**
   * A variable that lives as long as the innermost scope: at a REPL's top level, past the entry.
   */
  public Var variable(String name, Type type) {
    return atTopLevel() && unit.isInteractive() ? Var.persistent(name, type) : new Var(name, type);
  }

  /** What {@code name} means here, with the use recorded, or null if it means nothing. */
  public @Nullable Symbol resolve(Name name) {
    Symbol symbol = find(name.text());
    if (symbol != null) {
      unit.index().use(name, symbol);
    }
    return symbol;
  }

  /** The innermost symbol of this name, if any. It does not count as a use. */
  public @Nullable Symbol find(String name) {
    Binding binding = visible.get(name);
    Symbol symbol = binding != null ? binding.symbol() : unit.globals().get(name);
    return symbol != null ? symbol : builtin(name);
  }

  /** The declaration of {@code name} in the innermost scope itself. */
  public @Nullable Symbol findHere(String name) {
    Binding binding = visible.get(name);
    return binding != null && binding.depth() == open.size() ? binding.symbol() : null;
  }

  /**
   * Every declaration of {@code name} in this source that is around, from the innermost outwards.
   */
  public Iterable<Symbol> findAll(String name) {
    return () ->
        new Iterator<>() {
          private @Nullable Binding next = visible.get(name);

          @Override
          public boolean hasNext() {
            return next != null;
          }

          @Override
          public Symbol next() {
            Binding current = requireNonNull(next);
            next = current.shadowed();
            return current.symbol();
          }
        };
  }

  /**
   * The variable of a top-level name in a REPL or script engine, also if nothing has defined it
   * yet. All entries get the same one, so a function sees whatever a later entry assigns.
   */
  public Symbol sessionVariable(String name) {
    return unit.state().globals.reserve(name);
  }

  /**
   * What the name means outside the program: what a file run with {@code --with} offers, or a
   * built-in.
   */
  public @Nullable Symbol builtin(String name) {
    Symbol offered = unit.state().globals.namespace.imports().get(name);
    if (offered != null) {
      return offered;
    }
    Operation operation = unit.library().find(name);
    if (operation != null && !builtins.containsKey(name)) {
      builtins.put(name, new Symbol(name, Kind.BUILTIN, null, new Var(name), operation));
    }
    return builtins.get(name);
  }

  /** The names that mean something here, for "did you mean". */
  public Set<String> names() {
    Set<String> names = new HashSet<>(visible.keySet());
    // Advice is no part of a result, so asking for it does not keep code from being cached.
    names.addAll(unit.state().globals.namespace.names());
    names.addAll(unit.state().globals.namespace.imports().keySet());
    names.addAll(unit.library().names());
    return names;
  }
}
