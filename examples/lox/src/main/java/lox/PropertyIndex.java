package lox;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.source.Name;
import lang.core.symbol.Symbol;
import lang.core.symbol.SymbolIndex;

/**
 * Tells editors of the methods and fields. Only a run knows the class of an object, so all the
 * properties of one name are one symbol, which each method of that name declares.
 */
final class PropertyIndex {
  private final SymbolIndex index;
  private final Map<String, Symbol> symbols = new HashMap<>();
  private final List<Name> assignments = new ArrayList<>();
  private final List<Name> reads = new ArrayList<>();

  PropertyIndex(SymbolIndex index) {
    this.index = index;
  }

  void method(Name name) {
    declare(name, Symbol.Kind.FUNCTION);
  }

  void assigned(Name name) {
    assignments.add(name);
  }

  void read(Name name) {
    reads.add(name);
  }

  /** Resolves the uses, once all methods are known. A field's first assignment declares it. */
  void resolve() {
    for (Name name : assignments) {
      Symbol known = symbols.get(name.text());
      if (known == null) {
        declare(name, Symbol.Kind.FIELD);
      } else {
        index.mention(name, known);
      }
    }
    for (Name name : reads) {
      Symbol known = symbols.get(name.text());
      if (known != null) {
        index.use(name, known);
      }
    }
  }

  private void declare(Name name, Symbol.Kind kind) {
    Symbol symbol = symbols.get(name.text());
    if (symbol == null) {
      symbol = new Symbol(name, kind, null);
      symbols.put(name.text(), symbol);
      index.offerMember(symbol);
    }
    index.declare(name, symbol);
  }
}
