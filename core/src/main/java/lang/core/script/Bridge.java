package lang.core.script;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import javax.script.Bindings;
import javax.script.ScriptContext;
import lang.core.Presentation;
import lang.core.runtime.Cell;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/** Keeps one set of bindings and the top-level variables of its scripts in step. */
final class Bridge {
  final Map<String, Symbol> globals = new HashMap<>();
  private final Presentation presentation;

  /** The Java form of each variable when the evaluation began. */
  private final Map<String, @Nullable Object> before = new HashMap<>();

  Bridge(Presentation presentation) {
    this.presentation = presentation;
  }

  /** Gives the program the bindings. One that the dialect has no form for is not seen. */
  void pull(ScriptContext scope) {
    Map<String, @Nullable Object> visible = new HashMap<>();
    for (int level : new int[] {ScriptContext.GLOBAL_SCOPE, ScriptContext.ENGINE_SCOPE}) {
      Bindings bindings = scope.getBindings(level);
      visible.putAll(bindings == null ? Map.of() : bindings);
    }
    globals.values().removeIf(symbol -> isSet(symbol) && !visible.containsKey(symbol.name()));
    visible.forEach(this::bind);
    before.clear();
    before.putAll(snapshot());
  }

  /** Writes to the engine's scope what the program defined or changed. */
  void push(ScriptContext scope) {
    snapshot()
        .forEach(
            (name, value) -> {
              if (!before.containsKey(name) || !Objects.equals(before.get(name), value)) {
                scope.setAttribute(name, value, ScriptContext.ENGINE_SCOPE);
              }
            });
  }

  private void bind(String name, @Nullable Object bound) {
    Symbol known = globals.get(name);
    if (known != null && isSet(known) && Objects.equals(bound, valueOf(known))) {
      return;
    }
    Object value = presentation.fromJava(bound);
    if (value == null) {
      globals.remove(name);
      return;
    }
    Symbol fresh = presentation.symbolFor(name, value);
    // Keeping the variable lets functions that were defined earlier see the new value.
    Symbol symbol =
        known != null && Objects.equals(known.meaning(Object.class), fresh.meaning(Object.class))
            ? known
            : fresh;
    Cell.set(cellOf(symbol), value);
    globals.put(name, symbol);
  }

  private Map<String, @Nullable Object> snapshot() {
    Map<String, @Nullable Object> values = new HashMap<>();
    globals.values().stream()
        .filter(Bridge::isSet)
        .forEach(symbol -> values.put(symbol.name(), valueOf(symbol)));
    return values;
  }

  private @Nullable Object valueOf(Symbol symbol) {
    return presentation.toJava(symbol, Cell.get(cellOf(symbol)));
  }

  private static boolean isSet(Symbol symbol) {
    return Cell.isSet(cellOf(symbol));
  }

  private static Cell cellOf(Symbol symbol) {
    return requireNonNull(symbol.variable().cell());
  }
}
