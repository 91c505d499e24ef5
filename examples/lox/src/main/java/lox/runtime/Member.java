package lox.runtime;

/**
 * What a name means in a {@link Layout}. These are records, whose parts HotSpot takes as constants.
 */
public sealed interface Member {
  record Field(int index) implements Member {}

  record Shared(Method method) implements Member {}

  /** The value of {@code instance.name}. */
  static Object read(Member member, Instance instance) {
    return member instanceof Field field
        ? instance.get(field.index())
        : Method.bind(((Shared) member).method(), instance);
  }

  /** The same for a call, where a method is given its instance and need not be bound. */
  static Object callee(Member member, Instance instance) {
    return member instanceof Field field ? instance.get(field.index()) : ((Shared) member).method();
  }
}
