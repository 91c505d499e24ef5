package lang.core.internal.report;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lang.core.source.Name;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * Reads any dialect's syntax tree by reflection, for the tools that show one. A node is a record,
 * and its components hold nodes, lists, names, spans and plain values.
 */
public final class RecordReflection {
  private static final ClassValue<List<Method>> ACCESSORS =
      new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
          List<Method> accessors =
              Stream.of(type.getRecordComponents()).map(RecordComponent::getAccessor).toList();
          accessors.forEach(accessor -> accessor.setAccessible(true));
          return accessors;
        }
      };

  private RecordReflection() {}

  public static boolean isNode(@Nullable Object value) {
    return value instanceof Record && !(value instanceof Name) && !(value instanceof Span);
  }

  /** Whether the value only says where something is: a span, or a list of them. */
  public static boolean isPlace(@Nullable Object value) {
    return value instanceof Span
        || (value instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Span);
  }

  /** The components of a node by name, in the order of their declaration. */
  public static Map<String, @Nullable Object> of(Object node) {
    Map<String, @Nullable Object> components = new LinkedHashMap<>();
    for (Method accessor : ACCESSORS.get(node.getClass())) {
      try {
        components.put(accessor.getName(), accessor.invoke(node));
      } catch (ReflectiveOperationException broken) {
        throw new IllegalStateException(broken);
      }
    }
    return components;
  }
}
