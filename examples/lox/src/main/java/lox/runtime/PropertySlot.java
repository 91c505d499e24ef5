package lox.runtime;

/**
 * What a name means in a {@link HiddenClass}. These are records, whose parts HotSpot takes as
 * constants.
 */
public sealed interface PropertySlot {
  record Field(int index) implements PropertySlot {}

  record Shared(Method method) implements PropertySlot {}

  /** The value of {@code instance.name}. */
  static Object read(PropertySlot property, Instance instance) {
    return property instanceof Field field
        ? instance.get(field.index())
        : Method.bind(((Shared) property).method(), instance);
  }

  /** The same for a call, where a method is given its instance and need not be bound. */
  static Object callee(PropertySlot property, Instance instance) {
    return property instanceof Field field
        ? instance.get(field.index())
        : ((Shared) property).method();
  }
}
