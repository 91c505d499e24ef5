package lox.runtime;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The class of an instance, and where each of its fields is. Instances that got the same fields in
 * the same order share a hidden class, so a place in the program can remember what it found in one.
 */
public final class HiddenClass {
  /** Where a field is written, and the hidden class that the instance has afterwards. */
  public record Place(int index, HiddenClass after) {}

  final LoxClass type;
  final List<String> fields;
  private final Map<String, Integer> indexes = new HashMap<>();
  private final Map<String, HiddenClass> successors = new HashMap<>();

  HiddenClass(LoxClass type, List<String> fields) {
    this.type = type;
    this.fields = fields;
    fields.forEach(name -> indexes.put(name, indexes.size()));
  }

  /** A field hides a method of its name. */
  public static PropertySlot find(HiddenClass hiddenClass, String name) {
    Integer index = hiddenClass.indexes.get(name);
    return index != null
        ? new PropertySlot.Field(index)
        : new PropertySlot.Shared(Classes.method(hiddenClass.type, name));
  }

  public static Place place(HiddenClass hiddenClass, String name) {
    Integer index = hiddenClass.indexes.get(name);
    return index != null
        ? new Place(index, hiddenClass)
        : new Place(
            hiddenClass.fields.size(),
            hiddenClass.successors.computeIfAbsent(name, hiddenClass::with));
  }

  private HiddenClass with(String field) {
    return new HiddenClass(type, Stream.concat(fields.stream(), Stream.of(field)).toList());
  }
}
