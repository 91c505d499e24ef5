package lang.core.internal.script;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import javax.script.Bindings;
import javax.script.ScriptContext;
import lang.core.Dialect;
import lang.core.Presentation;
import lang.core.internal.foreign.Marshaller;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.Cell;
import lang.core.runtime.Threads;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * The top-level variables of the scripts that run with one set of bindings. For as long as the
 * bindings hold all that it knows, a scope can serve any other set too, with the code compiled for
 * it.
 */
final class Scope {
  static final Object UNBOUND = new Object();

  final Marshaller marshaller;

  /** For each name, a variable for each type that its binding has had; the latest comes first. */
  private final Map<String, List<Slot>> slots = new HashMap<>();

  private final List<Slot> touched = new ArrayList<>();
  private @Nullable ScriptContext context;
  private boolean knowsMore;

  Scope(Dialect dialect, BiFunction<Scope, ScriptContext, Marshaller.Gate> gates) {
    marshaller = new Marshaller(dialect, () -> gates.apply(this, requireNonNull(context)));
  }

  /** Whether it knows what its bindings cannot say, such as a function or a constant. */
  boolean isPinned() {
    return knowsMore || marshaller.hasExported();
  }

  /** Begins an evaluation, and yields the context of the one that it interrupts, if any. */
  @Nullable ScriptContext enter(ScriptContext next) {
    ScriptContext outer = context;
    if (outer != null) {
      release();
    }
    context = next;
    return outer;
  }

  void leave(@Nullable ScriptContext outer) {
    try {
      release();
    } finally {
      context = outer;
    }
  }

  /** The binding's value, or {@link #UNBOUND}. */
  @Nullable Object bound(String name) {
    return context == null ? UNBOUND : bound(context, name);
  }

  static @Nullable Object bound(ScriptContext context, String name) {
    Object own = bound(context.getBindings(ScriptContext.ENGINE_SCOPE), name);
    return own != UNBOUND ? own : bound(context.getBindings(ScriptContext.GLOBAL_SCOPE), name);
  }

  /** What the name means to a script, by its binding's present value. */
  @Nullable Symbol find(String name) {
    List<Slot> known = slots.getOrDefault(name, List.of());
    for (int i = 0; i < known.size(); i++) {
      if (Cell.isSet(known.get(i).cell)) {
        return known.get(i).symbol;
      }
    }
    Object bound = bound(name);
    try {
      return bound == UNBOUND
          ? null
          : add(marshaller.presentation().symbolFor(name, marshaller.in(bound, name))).symbol;
    } catch (Marshaller.Refusal refusal) {
      return null;
    }
  }

  /** The variable of a name in a dialect without types, whether or not it is bound. */
  Symbol reserve(String name) {
    List<Slot> known = slots.get(name);
    return (known != null
            ? known.get(0)
            : add(
                new Symbol(name, Symbol.Kind.VARIABLE, null, Var.persistent(name, Type.REF), null)))
        .symbol;
  }

  Set<String> names() {
    Set<String> names = new HashSet<>();
    for (int level : requireNonNull(context).getScopes()) {
      Bindings bindings = requireNonNull(context).getBindings(level);
      names.addAll(bindings == null ? Set.of() : bindings.keySet());
    }
    return names;
  }

  /**
   * Why a script cannot use the binding of this name, or null if there is nothing wrong with it.
   */
  @Nullable String refusal(String name) {
    Object bound = name.isEmpty() ? UNBOUND : bound(name);
    try {
      if (bound != UNBOUND && find(name) == null) {
        marshaller.in(bound, name);
      }
      return null;
    } catch (Marshaller.Refusal refusal) {
      return "the binding " + name + " is " + refusal.getMessage();
    }
  }

  /** Takes in the definitions that a script has got as far as. */
  void define(List<Symbol> definitions) {
    boolean keepsFunctions = isPinned();
    for (Symbol symbol : definitions) {
      keepsFunctions |= isNew(symbol) && !isPlain(symbol);
    }
    for (Symbol symbol : definitions) {
      if (isNew(symbol)) {
        define(symbol, keepsFunctions);
      }
    }
  }

  synchronized void touched(Slot slot) {
    touched.add(slot);
  }

  void store(String name, @Nullable Object java) {
    knowsMore |=
        java instanceof Map
            && Threads.deeply(() -> marshaller.presentation().fromJava(java) == null);
    requireNonNull(context)
        .setAttribute(name, marshaller.exported(java), ScriptContext.ENGINE_SCOPE);
  }

  static boolean agree(Symbol a, Symbol b) {
    return Objects.equals(a.meaning(Object.class), b.meaning(Object.class));
  }

  private void define(Symbol symbol, boolean keepsFunctions) {
    Cell cell = requireNonNull(symbol.variable().cell());
    List<Slot> earlier = slots.getOrDefault(symbol.name(), List.of());
    boolean matters = !isPlain(symbol) || cell.isUsedByFunctions;
    for (Slot slot : earlier) {
      matters |= slot.cell.isUsedByFunctions || slot.symbol.declaration() != null;
    }
    if (keepsFunctions && matters) {
      knowsMore = true;
      for (Slot slot : earlier) {
        if (slot.symbol != symbol) {
          slot.freeze();
        }
      }
      touched.removeAll(earlier);
      slots.remove(symbol.name());
      add(symbol).adopt();
    } else {
      // The binding says it all, so the code that is compiled for the name stays good.
      earlier.forEach(Slot::release);
      store(symbol.name(), marshaller.javaForm(symbol, requireNonNull(cell.take())));
    }
  }

  /** Whether the script has given a value to a variable that no binding stands for yet. */
  private boolean isNew(Symbol symbol) {
    for (Slot slot : slots.getOrDefault(symbol.name(), List.of())) {
      if (slot.symbol == symbol) {
        return false;
      }
    }
    Cell cell = symbol.variable().cell();
    return cell != null && Cell.isSet(cell);
  }

  /** Whether a binding with the variable's value would give just such a variable. */
  private boolean isPlain(Symbol symbol) {
    Presentation presentation = marshaller.presentation();
    Object value = Cell.get(requireNonNull(symbol.variable().cell()));
    Object java = marshaller.javaForm(symbol, value);
    Object back =
        Marshaller.isData(java)
            ? Threads.<@Nullable Object>deeply(() -> presentation.fromJava(java))
            : null;
    boolean isShareable = value.getClass().isArray();
    return back != null
        && !isShareable
        && symbol.kind() == Symbol.Kind.VARIABLE
        && agree(symbol, presentation.symbolFor(symbol.name(), back));
  }

  private Slot add(Symbol symbol) {
    Slot slot = new Slot(this, symbol);
    slots.computeIfAbsent(symbol.name(), first -> new ArrayList<>()).add(0, slot);
    return slot;
  }

  private void release() {
    boolean mayHaveChangedOthers = false;
    for (int i = 0; i < touched.size(); i++) {
      mayHaveChangedOthers |= touched.get(i).holdsMutable();
    }
    if (mayHaveChangedOthers && isPinned()) {
      // Two variables may share an array, and a change through one shows in both bindings.
      slots
          .values()
          .forEach(
              known ->
                  known.stream().filter(Slot::holdsMutable).forEach(slot -> Cell.isSet(slot.cell)));
    }
    try {
      for (int i = 0; i < touched.size(); i++) {
        touched.get(i).release();
      }
    } finally {
      touched.clear();
    }
  }

  private static @Nullable Object bound(@Nullable Bindings bindings, String name) {
    Object value = bindings == null ? null : bindings.get(name);
    return value != null || (bindings != null && bindings.containsKey(name)) ? value : UNBOUND;
  }
}
