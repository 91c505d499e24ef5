package lox.runtime;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The class of an instance, and where each of its fields is. Instances that got the same fields in
 * the same order share a layout, so a place in the program can remember what it found in one.
 */
public final class Layout {
  /** Where a field is written, and the layout that the instance has afterwards. */
  public record Place(int index, Layout after) {}

  final LoxClass type;
  final List<String> fields;
  private final Map<String, Integer> indexes = new HashMap<>();
  private final Map<String, Layout> successors = new HashMap<>();

  Layout(LoxClass type, List<String> fields) {
    this.type = type;
    this.fields = fields;
    fields.forEach(name -> indexes.put(name, indexes.size()));
  }

  /** A field hides a method of its name. */
  public static Member find(Layout layout, String name) {
    Integer index = layout.indexes.get(name);
    return index != null
        ? new Member.Field(index)
        : new Member.Shared(Classes.method(layout.type, name));
  }

  public static Place place(Layout layout, String name) {
    Integer index = layout.indexes.get(name);
    return index != null
        ? new Place(index, layout)
        : new Place(layout.fields.size(), layout.successors.computeIfAbsent(name, layout::with));
  }

  private Layout with(String field) {
    return new Layout(type, Stream.concat(fields.stream(), Stream.of(field)).toList());
  }
}
