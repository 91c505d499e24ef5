package lang.core.internal.engine;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import lang.core.Unit;
import lang.core.internal.frontend.Symbols;
import lang.core.symbol.Symbol;

/**
 * What one analysis of a file offers to the files that need it.
 *
 * @param symbols the top-level symbols by name, and the file's own value under {@link #VALUE}
 * @param isComplete whether a name that is not among them is surely not in the file
 */
record Exports(Map<String, Symbol> symbols, boolean isComplete) {
  /** No dialect has an empty name. */
  static final String VALUE = "";

  static final Exports UNKNOWN = new Exports(Map.of(), false);

  static Exports of(Unit unit, boolean isComplete) {
    Map<String, Symbol> symbols = new HashMap<>();
    for (Symbol symbol : unit.state().definitions) {
      symbols.put(symbol.name(), symbol);
    }
    if (unit.state().value != null) {
      symbols.put(VALUE, unit.state().value);
    }
    return new Exports(symbols, isComplete);
  }

  /** Whether an analysis that asked only for these names could not tell the two apart. */
  boolean agreesWith(Exports other, Collection<String> names) {
    for (String name : names) {
      Symbol own = symbols.get(name);
      Symbol theirs = other.symbols.get(name);
      if (own == null && theirs == null) {
        // A missing name is an error only in a complete file. A missing value never is.
        if (isComplete != other.isComplete && !name.equals(VALUE)) {
          return false;
        }
      } else if (own == null
          || theirs == null
          || own.kind() != theirs.kind()
          || !Symbols.haveSameType(own, theirs)) {
        return false;
      }
    }
    return true;
  }
}
