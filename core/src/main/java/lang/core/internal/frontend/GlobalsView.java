package lang.core.internal.frontend;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Namespace} as one analysis sees it. It gives one answer for each name, and records them
 * all: code may be reused only where the same questions get the same answers.
 */
public final class GlobalsView extends AbstractMap<String, Symbol> {
  public final Namespace namespace;

  /** What each name that was looked up meant; null if it meant nothing. */
  public final Map<String, @Nullable Symbol> found = new LinkedHashMap<>();

  /** The variables of the names that the code looks up as it runs. */
  public final Map<String, Symbol> reserved = new LinkedHashMap<>();

  private boolean wasEnumerated;

  GlobalsView(Namespace namespace) {
    this.namespace = namespace;
  }

  /** The namespace's variable of this name, or else a new one that it gets if the code runs. */
  public static Symbol reserve(Namespace namespace, String name) {
    Symbol known = namespace.lateBound(name);
    return known != null ? known : newVariable(name);
  }

  /** A variable that nothing declares, and that holds any value. */
  public static Symbol newVariable(String name) {
    return new Symbol(name, Symbol.Kind.VARIABLE, null, Var.persistent(name, Type.REF), null);
  }

  public Symbol reserve(String name) {
    return reserved.computeIfAbsent(
        name, first -> found.get(name) != null ? found.get(name) : reserve(namespace, name));
  }

  /** Whether the analysis went through all the globals, so that any new one could change it. */
  public boolean wasEnumerated() {
    return wasEnumerated;
  }

  @Override
  public @Nullable Symbol get(Object key) {
    if (key instanceof String name && namespace.isPersistent() && !found.containsKey(name)) {
      Symbol symbol = namespace.find(name);
      found.put(name, symbol == null ? null : reserved.getOrDefault(name, symbol));
    }
    return found.get(key);
  }

  @Override
  public boolean containsKey(Object name) {
    return get(name) != null;
  }

  @Override
  public Set<String> keySet() {
    wasEnumerated = true;
    return namespace.names();
  }

  @Override
  public Set<Map.Entry<String, Symbol>> entrySet() {
    Map<String, Symbol> all = new LinkedHashMap<>();
    for (String name : keySet()) {
      all.computeIfAbsent(name, this::get);
    }
    return Collections.unmodifiableMap(all).entrySet();
  }
}
