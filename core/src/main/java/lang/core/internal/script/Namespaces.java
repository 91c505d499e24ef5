package lang.core.internal.script;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.script.Bindings;
import lang.core.Dialect;
import lang.core.internal.compiler.Limits;
import lang.core.internal.foreign.Boundary;
import org.jspecify.annotations.Nullable;

/**
 * The namespaces of one engine: a table of them by their bindings, and those that running code is
 * using. It writes the latter back whenever control passes to the host. Actors run on several
 * threads, so its monitor guards all the engine's namespaces and variables.
 */
final class Namespaces {
  /** Makes the gate through which the host calls a function of a namespace. */
  interface Gates {
    Boundary.Gate into(BindingsNamespace namespace, Bindings engineScope);
  }

  /** Bindings are maps, but here they count by identity. */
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

  private final Dialect dialect;
  private final boolean writesBackLazily;
  private final Gates gates;

  /** No namespace holds a value between evaluations, so none can keep its own key alive. */
  private final Map<Key, BindingsNamespace> kept = new HashMap<>();

  private final ReferenceQueue<Bindings> dropped = new ReferenceQueue<>();
  private final List<BindingsNamespace> active = new ArrayList<>();
  private final Runnable writeBackOnAccess = this::lockAndWriteBack;

  /** Whether any bindings have been told to call that. */
  private boolean isWatching;

  /** How many evaluations are under way, each inside the one before. */
  private int depth;

  Namespaces(Dialect dialect, Limits limits, Gates gates) {
    this.dialect = dialect;
    this.writesBackLazily = limits.caches.writesBackLazily();
    this.gates = gates;
  }

  /** Begins an evaluation, in {@code calledBack} or else in the namespace of the engine scope. */
  synchronized BindingsNamespace enter(
      @Nullable BindingsNamespace calledBack,
      Bindings engineScope,
      @Nullable Bindings globalScope) {
    writeBack();
    BindingsNamespace namespace = calledBack != null ? calledBack : namespaceOf(engineScope);
    namespace.enter(engineScope, globalScope);
    activate(namespace);
    depth++;
    return namespace;
  }

  /** Ends the evaluation that began last in the namespace. */
  synchronized void leave(BindingsNamespace namespace, boolean wasCallback) {
    depth--;
    try {
      writeBack();
    } finally {
      if (namespace.leave(wasCallback)) {
        release(namespace);
      }
      // A function or an actor may have used namespaces that no evaluation entered.
      while (depth == 0 && !active.isEmpty()) {
        release(active.get(active.size() - 1));
      }
    }
  }

  /** Calls a function of the host, which may read and change any binding. */
  @Nullable Object callHost(Supplier<@Nullable Object> call) {
    synchronized (this) {
      for (int i = 0; i < active.size(); i++) {
        BindingsNamespace namespace = active.get(i);
        if (writesBackLazily && namespace.engineScope() instanceof WatchedBindings watched) {
          namespace.writeBackGlobalScope();
          watched.beforeNextAccess(writeBackOnAccess);
          isWatching = true;
        } else {
          namespace.writeBack();
        }
      }
    }
    try {
      return call.get();
    } finally {
      synchronized (this) {
        stopWatching();
      }
    }
  }

  void activate(BindingsNamespace namespace) {
    if (!active.contains(namespace)) {
      active.add(namespace);
    }
  }

  /**
   * Remembers the namespace for as long as the host keeps its bindings, and yields a weak reference
   * to those.
   */
  Reference<Bindings> keep(BindingsNamespace namespace, Bindings bindings) {
    if (bindings instanceof WatchedBindings watched) {
      watched.mayHaveNamespace = true;
    }
    Key key = new Key(bindings, dropped);
    kept.put(key, namespace);
    return key;
  }

  Boundary.Gate gateInto(BindingsNamespace namespace, Bindings engineScope) {
    return gates.into(namespace, engineScope);
  }

  /** Takes from all bindings the functions that their scripts defined. */
  synchronized void dropFunctions() {
    kept.forEach(
        (key, namespace) -> {
          Bindings bindings = key.get();
          if (bindings != null) {
            bindings
                .values()
                .removeIf(value -> namespace.marshaller.unwrapOwnClosure(value) != null);
          }
        });
  }

  private BindingsNamespace namespaceOf(Bindings bindings) {
    for (BindingsNamespace namespace : active) {
      if (namespace.engineScope() == bindings) {
        return namespace;
      }
    }
    for (Object key = dropped.poll(); key != null; key = dropped.poll()) {
      kept.remove((Key) key);
    }
    // The first identity hash of fresh bindings would be a large part of a short script's time.
    boolean isNew =
        kept.isEmpty()
            || (writesBackLazily
                && bindings instanceof WatchedBindings watched
                && !watched.mayHaveNamespace);
    BindingsNamespace known = isNew ? null : kept.get(new Key(bindings, null));
    return known != null ? known : new BindingsNamespace(this, dialect);
  }

  private void release(BindingsNamespace namespace) {
    active.remove(namespace);
    namespace.release();
  }

  private synchronized void lockAndWriteBack() {
    writeBack();
  }

  private void writeBack() {
    stopWatching();
    for (int i = 0; i < active.size(); i++) {
      active.get(i).writeBack();
    }
  }

  private void stopWatching() {
    for (int i = 0; isWatching && i < active.size(); i++) {
      if (active.get(i).engineScope() instanceof WatchedBindings watched) {
        watched.beforeNextAccess(null);
      }
    }
    isWatching = false;
  }
}
