package lox.runtime;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lang.core.runtime.Noun;
import lang.core.runtime.Slotted;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * An object. The fields that its class was expected to get are the slots of a hidden class, which
 * compiled code reaches directly. The methods here are the general way, for any field.
 */
@Noun("instance")
public abstract class Instance implements Slotted {
  @SuppressWarnings("NullAway.Init") // Set as soon as the instance is made.
  LoxClass type;

  /** The fields that have no slot, if there are any. */
  private @Nullable Map<String, Object> extra;

  protected Instance() {}

  public static LoxClass classOf(Instance instance) {
    return instance.type;
  }

  /** The value of {@code instance.name}. A field hides a method of its name. */
  public static Object read(Instance instance, String name) {
    Object field = instance.field(name);
    return field != null ? field : Method.bind(Classes.method(instance.type, name), instance);
  }

  /**
   * The same for a call, where a method need not be bound. {@code method} is from {@link
   * Classes#unhidden}.
   */
  public static Object callee(Object method, Instance instance, String name) {
    return method != Nil.NIL && instance.extra == null ? method : lookUp(instance, name);
  }

  public static void write(Instance instance, String name, Object value) {
    Integer index = instance.type.slots.get(name);
    if (index != null) {
      instance.setSlot(index, value);
      return;
    }
    if (instance.extra == null) {
      instance.extra = new LinkedHashMap<>();
    }
    instance.extra.put(name, value);
  }

  private static Object lookUp(Instance instance, String name) {
    Object field = instance.field(name);
    return field != null ? field : Classes.method(instance.type, name);
  }

  @Nullable Object field(String name) {
    Integer index = type.slots.get(name);
    if (index == null) {
      return extra == null ? null : extra.get(name);
    }
    Object value = slot(index);
    return value == Nil.NONE ? null : value;
  }

  List<Map.Entry<String, Object>> fields() {
    List<Map.Entry<String, Object>> fields = new ArrayList<>();
    for (int i = 0; i < slotKeys().size(); i++) {
      if (slot(i) != Nil.NONE) {
        fields.add(Map.entry((String) slotKeys().get(i), slot(i)));
      }
    }
    fields.addAll(extra == null ? List.of() : extra.entrySet());
    return fields;
  }

  @Override
  public String toString() {
    return type + " instance";
  }
}
