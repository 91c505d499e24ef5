package lang.core.internal.compiler.flat;

/** How two values compare. Only {@code DIFFERS} holds where one of them is not a number. */
public enum Relation {
  // In the order of the JVM's conditional jumps.
  EQUALS,
  DIFFERS,
  BELOW,
  AT_LEAST,
  ABOVE,
  AT_MOST;

  /** The relation that holds between two integers where this one does not. */
  public Relation opposite() {
    return switch (this) {
      case EQUALS -> DIFFERS;
      case DIFFERS -> EQUALS;
      case BELOW -> AT_LEAST;
      case AT_LEAST -> BELOW;
      case ABOVE -> AT_MOST;
      case AT_MOST -> ABOVE;
    };
  }

  /** How far the relation's jump is from the one for {@code EQUALS}, in a family of opcodes. */
  @SuppressWarnings("EnumOrdinal") // The order is the JVM's.
  public int offset() {
    return ordinal();
  }

  /** Whether the relation holds between two numbers of one class. */
  public boolean holds(Number left, Number right) {
    double order =
        left instanceof Double
            ? (left.doubleValue() == right.doubleValue()
                ? 0
                : left.doubleValue() - right.doubleValue())
            : Long.compare(left.longValue(), right.longValue());
    return switch (this) {
      case EQUALS -> order == 0;
      case DIFFERS -> order != 0;
      case BELOW -> order < 0;
      case AT_LEAST -> order >= 0;
      case ABOVE -> order > 0;
      case AT_MOST -> order <= 0;
    };
  }
}
