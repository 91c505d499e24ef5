package lang.core.internal.script;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lists and maps that keep one more object alive, unseen. An engine puts one in a binding so that a
 * script's own value lives exactly as long as the binding does. If the engine held the value
 * itself, a host function inside it could keep the bindings alive.
 */
final class Anchors {
  private Anchors() {}

  /** A copy of the list or map that keeps {@code anchored} alive. */
  static Object holding(Object collection, Object anchored) {
    return collection instanceof Map<?, ?> map
        ? new AnchorMap(map, anchored)
        : Collections.unmodifiableList(new AnchorList((List<?>) collection, anchored));
  }

  private static final class AnchorList extends ArrayList<@Nullable Object> {
    private static final long serialVersionUID = 1;

    @SuppressWarnings("UnusedVariable")
    private final transient Object anchored;

    AnchorList(List<?> items, Object anchored) {
      super(items);
      this.anchored = anchored;
    }

    private Object writeReplace() {
      return new ArrayList<>(this);
    }
  }

  private static final class AnchorMap extends LinkedHashMap<@Nullable Object, @Nullable Object> {
    private static final long serialVersionUID = 1;

    @SuppressWarnings("UnusedVariable")
    private final transient Object anchored;

    AnchorMap(Map<?, ?> entries, Object anchored) {
      super(entries);
      this.anchored = anchored;
    }

    private Object writeReplace() {
      return new LinkedHashMap<>(this);
    }
  }
}
