package lang.core.internal.report;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lang.core.source.Name;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * Prints any syntax tree that is made of records and lists: a node to a line, its parts below it.
 */
public final class TreePrinter {
  private final IndentedText outline = new IndentedText();

  private TreePrinter() {}

  public static String print(Object tree) {
    TreePrinter printer = new TreePrinter();
    printer.node("", tree, 0);
    return printer.outline.toString();
  }

  private void node(String role, Object node, int depth) {
    if (node instanceof List<?> items) {
      if (!role.isEmpty()) {
        outline.line(depth, role.strip());
      }
      for (Object item : items) {
        node("", item, role.isEmpty() ? depth : depth + 1);
      }
      return;
    }
    if (isLeaf(node)) {
      outline.line(depth, role + leaf(node));
      return;
    }
    StringBuilder head = new StringBuilder(role + node.getClass().getSimpleName());
    Map<String, Object> branches = new LinkedHashMap<>();
    for (RecordComponent component : node.getClass().getRecordComponents()) {
      Object value = valueOf(component, node);
      if (value == null
          || value instanceof Span
          || value.equals(false)
          || (value instanceof List<?> list && list.stream().allMatch(Span.class::isInstance))) {
        continue;
      }
      if (isLeaf(value)) {
        head.append(' ').append(value.equals(true) ? component.getName() : leaf(value));
      } else {
        branches.put(component.getName() + ": ", value);
      }
    }
    outline.line(depth, head.toString());
    branches.forEach((name, value) -> node(branches.size() == 1 ? "" : name, value, depth + 1));
  }

  private static boolean isLeaf(Object value) {
    return value instanceof List<?> list
        ? list.stream().allMatch(item -> !(item instanceof List) && isLeaf(item))
        : value instanceof Name || !(value instanceof Record);
  }

  private static String leaf(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(TreePrinter::leaf).collect(Collectors.joining(", ", "(", ")"));
    }
    return value instanceof Name name ? name.text() : IrPrinter.constant(value);
  }

  private static @Nullable Object valueOf(RecordComponent component, Object node) {
    try {
      Method accessor = component.getAccessor();
      accessor.setAccessible(true);
      return accessor.invoke(node);
    } catch (ReflectiveOperationException broken) {
      throw new IllegalStateException(broken);
    }
  }
}
