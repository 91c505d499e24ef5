package lang.core.internal.script;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import javax.script.SimpleBindings;
import org.jspecify.annotations.Nullable;

/**
 * The bindings that an engine makes. They can tell it when the host is about to use them, so it
 * need not write a script's variables back before each call of a host function: most never look.
 */
final class WatchedBindings extends SimpleBindings {
  /** Whether an engine has ever kept a namespace for them. If not, it need not look for one. */
  volatile boolean mayHaveNamespace;

  private final Contents contents;

  WatchedBindings() {
    this(new Contents());
  }

  private WatchedBindings(Contents contents) {
    super(contents);
    this.contents = contents;
  }

  /**
   * Sets or clears what runs before an access. It must clear itself before it uses the bindings.
   */
  void beforeNextAccess(@Nullable Runnable watcher) {
    contents.watcher = watcher;
  }

  private static final class Contents extends AbstractMap<String, @Nullable Object> {
    private final Map<String, @Nullable Object> values = new HashMap<>();
    volatile @Nullable Runnable watcher;

    @Override
    public @Nullable Object get(Object name) {
      return current().get(name);
    }

    @Override
    public boolean containsKey(Object name) {
      return current().containsKey(name);
    }

    @Override
    public @Nullable Object put(String name, @Nullable Object value) {
      return current().put(name, value);
    }

    @Override
    public @Nullable Object remove(Object name) {
      return current().remove(name);
    }

    @Override
    public Set<Map.Entry<String, @Nullable Object>> entrySet() {
      // A host may keep this view, and use it during a later call.
      return new AbstractSet<>() {
        @Override
        public Iterator<Map.Entry<String, @Nullable Object>> iterator() {
          return current().entrySet().iterator();
        }

        @Override
        public int size() {
          return current().size();
        }
      };
    }

    private Map<String, @Nullable Object> current() {
      Runnable waiting = watcher;
      if (waiting != null) {
        waiting.run();
      }
      return values;
    }
  }
}
