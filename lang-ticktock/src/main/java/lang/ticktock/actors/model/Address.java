package lang.ticktock.actors.model;

import lang.core.value.Nil;
import lang.core.value.Values;

/**
 * An address is the key under which a {@link Topic} indexes an actor: the position of an argument,
 * and the value that a send must have there to make the actor act. It compares as {@code ==} does
 * in programs. An address that holds {@code nan} therefore equals only itself: no send matches it,
 * but its subscription can still be found and removed.
 */
public final class Address {
  final int argument;
  private final Object value;

  private Address(int argument, Object value) {
    this.argument = argument;
    this.value = value;
  }

  /** The address at which an actor with this interest listens. */
  public static Address of(Interest.Addressed by, Actor actor, Object[] stateArguments) {
    return of(
        by.argument(), by.ofState() ? stateArguments : Actor.arguments(actor), by.parameter());
  }

  /** The address that one argument of a send gives. */
  public static Address of(int argument, Object[] arguments) {
    return of(argument, arguments, argument);
  }

  private static Address of(int argument, Object[] values, int index) {
    return new Address(argument, index < values.length ? values[index] : Nil.NIL);
  }

  @Override
  public boolean equals(Object other) {
    return other == this
        || (other instanceof Address address
            && address.argument == argument
            && Values.equal(address.value, value));
  }

  @Override
  public int hashCode() {
    return Values.hash(value) + argument;
  }
}
