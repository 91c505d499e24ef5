package lang.core.internal.observe;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lang.core.Dialect;
import lang.core.Unit;
import lang.core.internal.engine.Analysis;
import lang.core.ir.Var;
import lang.core.runtime.Cell;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.core.symbol.SymbolIndex;
import org.jspecify.annotations.Nullable;

/** Where a debugged file keeps copies of its variables, and which of them each step can see. */
final class Places {
  /** A function's variables, or those of one round of a loop that makes closures. */
  static final class Region {
    /** The function's own region; the top level has depth 0. */
    final int functionDepth;

    /** An instance is an array: the instance around it, the region, and then the variables. */
    int size = 2;

    Region(int functionDepth) {
      this.functionDepth = functionDepth;
    }
  }

  record Place(Region region, int index) {}

  /** A variable that is in scope and has a value, and how many functions deep it is declared. */
  record Binding(Symbol symbol, Object value, int functionDepth) {}

  final Dialect dialect;
  final Unit unit;
  final Map<Var, Place> places = new HashMap<>();

  Places(Analysis file) {
    this.dialect = file.dialect();
    this.unit = file.unit();
  }

  static Map<Var, Symbol> symbolsOf(Unit unit) {
    Map<Var, Symbol> symbols = new HashMap<>();
    unit.index()
        .visibilities()
        .forEach(visible -> symbols.put(visible.symbol().variable(), visible.symbol()));
    return symbols;
  }

  /** The symbols that are in scope at a place, outermost first. */
  List<Symbol> inScope(Span place) {
    Stream<Symbol> own =
        unit.index().visibilities().stream()
            .filter(
                visible ->
                    visible.extent().start() <= place.start()
                        && place.start() < visible.extent().end())
            .sorted(Comparator.comparingInt(visible -> visible.extent().start()))
            .map(SymbolIndex.Visibility::symbol);
    return Stream.concat(
            own, unit.exports().stream().filter(symbol -> symbol.declaration() == null))
        .toList();
  }

  /** Those of the symbols that have values in a region's instance, and that no later one hides. */
  List<Binding> bindings(List<Symbol> symbols, Object[] instance) {
    Map<String, Binding> visible = new LinkedHashMap<>();
    for (Symbol symbol : symbols) {
      Object value = valueOf(symbol.variable(), instance);
      Place place = places.get(symbol.variable());
      if (value != null && symbol.kind() != Symbol.Kind.STATE) {
        visible.put(
            symbol.name(),
            new Binding(symbol, value, place == null ? 0 : place.region().functionDepth));
      }
    }
    return List.copyOf(visible.values());
  }

  @Nullable Object valueOf(Var variable, Object[] innermost) {
    Cell cell = variable.cell();
    Place place = places.get(variable);
    if (cell != null || place == null) {
      return cell != null && Cell.isSet(cell) ? Cell.get(cell) : null;
    }
    Object instance = innermost;
    while (instance instanceof Object[] values && values[1] != place.region()) {
      instance = values[0];
    }
    return instance instanceof Object[] values ? values[place.index()] : null;
  }
}
