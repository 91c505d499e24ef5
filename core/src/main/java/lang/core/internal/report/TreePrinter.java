package lang.core.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lang.core.internal.runtime.Site;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.syntax.Lexeme.Category;
import org.jspecify.annotations.Nullable;

/**
 * Prints any syntax tree that is made of records and lists: a node to a line, its parts below it.
 */
public final class TreePrinter {
  private final Listing.Writer listing;
  private final Map<Object, Span> spans;

  private TreePrinter(Listing.Writer listing, Map<Object, Span> spans) {
    this.listing = listing;
    this.spans = spans;
  }

  /** {@code spans} has the extents of nodes by identity, as far as they are wanted. */
  public static Listing print(Object tree, Map<Object, Span> spans) {
    return new Listing(out -> new TreePrinter(out, spans).node("", tree, 0, Site.NOWHERE));
  }

  private void node(String role, Object node, int depth, Span outer) {
    if (node instanceof List<?> items) {
      if (!role.isEmpty()) {
        listing.line(depth).add(role.strip(), Category.COMMENT, outer);
      }
      for (Object item : items) {
        node("", item, role.isEmpty() ? depth : depth + 1, outer);
      }
      return;
    }
    Span span = spans.isEmpty() ? outer : spans.getOrDefault(node, outer);
    listing.line(depth).add(role, Category.COMMENT, span);
    if (isLeaf(node)) {
      add(node, span);
      return;
    }
    listing.add(node.getClass().getSimpleName(), Category.KEYWORD, span);
    Map<String, Object> branches = new LinkedHashMap<>();
    Map<String, @Nullable Object> components = RecordReflection.of(node);
    components.values().removeIf(RecordReflection::isPlace);
    components.forEach(
        (name, value) -> {
          if (value == null || value.equals(List.of())) {
            return;
          }
          // A boolean is a flag, shown by its name if it is set, unless it is the node's value.
          if (value instanceof Boolean isSet && components.size() > 1 && !name.equals("value")) {
            listing.add(isSet ? " " + name : "", Category.NAME, span);
          } else if (isLeaf(value)) {
            listing.add(" ", Category.NAME, span);
            add(value, span);
          } else {
            branches.put(name + ": ", value);
          }
        });
    branches.forEach(
        (name, value) -> node(branches.size() == 1 ? "" : name, value, depth + 1, span));
  }

  /** A name in a list, such as a parameter, has a span of its own. */
  private void add(Object leaf, Span span) {
    if (leaf instanceof List<?> items) {
      listing.add("(", Category.NAME, span);
      String separator = "";
      for (Object item : items) {
        listing.add(separator, Category.NAME, span);
        add(item, span);
        separator = ", ";
      }
      listing.add(")", Category.NAME, span);
    } else if (leaf instanceof Name name) {
      listing.add(name.text(), Category.NAME, spans.getOrDefault(name, span));
    } else {
      String text = IrPrinter.constant(leaf);
      listing.add(text, Listing.categoryOfConstant(text), span);
    }
  }

  private static boolean isLeaf(Object value) {
    return value instanceof List<?> list
        ? list.stream().allMatch(item -> !(item instanceof List) && isLeaf(item))
        : !RecordReflection.isNode(value);
  }
}
