package lang.core.internal.script;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import javax.script.Bindings;
import org.jspecify.annotations.Nullable;

/** The scope of each set of bindings, by identity, for as long as the host keeps the bindings. */
final class ScopeTable {
  private static final class Key extends WeakReference<Bindings> {
    private final int hash;

    Key(Bindings bindings, @Nullable ReferenceQueue<Bindings> queue) {
      super(bindings, queue);
      hash = System.identityHashCode(bindings);
    }

    @Override
    public boolean equals(Object other) {
      return other == this || (other instanceof Key key && get() != null && key.refersTo(get()));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private final Map<Key, Scope> pinned = new HashMap<>();
  private final ReferenceQueue<Bindings> dropped = new ReferenceQueue<>();
  private final Supplier<Scope> maker;

  /** Serves all the bindings that have no scope of their own. */
  private Scope spare;

  ScopeTable(Supplier<Scope> maker) {
    this.maker = maker;
    this.spare = maker.get();
  }

  Scope of(Bindings bindings) {
    return pinned.isEmpty() ? spare : pinned.getOrDefault(new Key(bindings, null), spare);
  }

  /** Leaves the scope to the bindings that it has just served, if it has come to belong to them. */
  void settle(Scope scope, Bindings bindings) {
    if (scope == spare && scope.isPinned()) {
      for (Object key = dropped.poll(); key != null; key = dropped.poll()) {
        pinned.remove((Key) key);
      }
      pinned.put(new Key(bindings, dropped), scope);
      spare = maker.get();
    }
  }

  /** Takes from all bindings the functions that their scripts defined. */
  void dropFunctions() {
    pinned.forEach(
        (key, scope) -> {
          Bindings bindings = key.get();
          if (bindings != null) {
            bindings.values().removeIf(value -> scope.marshaller.own(value) != null);
          }
        });
  }
}
