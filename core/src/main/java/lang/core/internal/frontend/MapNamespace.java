package lang.core.internal.frontend;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import lang.core.ir.Var;
import lang.core.runtime.Cell;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * The globals of a whole program, a REPL or a {@code --with} file, which nothing outside can
 * change.
 */
public final class MapNamespace extends Namespace {
  private final boolean isPersistent;
  private final Map<String, Symbol> symbols = new LinkedHashMap<>();
  private final Map<String, Symbol> imports = new LinkedHashMap<>();
  private boolean isSealed;

  private MapNamespace(boolean isPersistent) {
    this.isPersistent = isPersistent;
  }

  /** For one whole program, which keeps its top-level variables to itself. */
  public static MapNamespace ofProgram() {
    return new MapNamespace(false);
  }

  /** For entries, each of which sees the definitions of those before. */
  public static MapNamespace ofEntries() {
    return new MapNamespace(true);
  }

  public MapNamespace importing(Map<String, Symbol> offered) {
    imports.putAll(offered);
    return this;
  }

  /** Promises that no more entries will run. */
  public void seal() {
    isSealed = true;
  }

  public void clear() {
    symbols.clear();
    imports.clear();
  }

  /** The names that have values, in the order of their first definitions. */
  public Map<String, Symbol> definitions() {
    Map<String, Symbol> defined = new LinkedHashMap<>(symbols);
    defined.values().removeIf(symbol -> !Cell.isSet(cellOf(symbol.variable())));
    return defined;
  }

  @Override
  public boolean isPersistent() {
    return isPersistent;
  }

  @Override
  public @Nullable Symbol find(String name) {
    return symbols.get(name);
  }

  @Override
  public Set<String> names() {
    return Collections.unmodifiableSet(symbols.keySet());
  }

  @Override
  public Map<String, Symbol> imports() {
    return Collections.unmodifiableMap(imports);
  }

  @Override
  public Stability stability(Set<Var> used) {
    return isSealed ? Stability.PERMANENT : Stability.DURING_ENTRY;
  }

  @Override
  public void end(Linkage code) {
    for (Symbol symbol : code.used()) {
      symbols.putIfAbsent(symbol.name(), symbol);
    }
    for (Symbol symbol : code.definitions()) {
      Cell cell = symbol.variable().cell();
      if (cell != null && (Cell.isSet(cell) || symbol.declaration() == null)) {
        symbols.put(symbol.name(), symbol);
      }
    }
  }
}
