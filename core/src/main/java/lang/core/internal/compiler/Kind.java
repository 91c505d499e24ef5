package lang.core.internal.compiler;

import lang.core.ir.Type;
import org.jspecify.annotations.Nullable;

/**
 * What inference knows of a value: its representation, and perhaps which function it is a closure
 * of. {@code NEVER} is below every other kind and {@code ANY} above. There is one object for each
 * kind.
 */
final class Kind {
  static final Kind NEVER = new Kind(Type.NEVER, null);
  static final Kind VOID = new Kind(Type.VOID, null);
  static final Kind BOOL = new Kind(Type.BOOL, null);
  static final Kind ANY = new Kind(Type.REF, null);
  private static final Kind LONG = new Kind(Type.LONG, null);
  private static final Kind DOUBLE = new Kind(Type.DOUBLE, null);

  final Type type;
  final @Nullable FunctionPlan function;

  Kind(Type type, @Nullable FunctionPlan function) {
    this.type = type;
    this.function = function;
  }

  static Kind of(Type type) {
    return switch (type) {
      case NEVER -> NEVER;
      case VOID -> VOID;
      case BOOL -> BOOL;
      case LONG -> LONG;
      case DOUBLE -> DOUBLE;
      case REF -> ANY;
    };
  }

  Kind join(Kind other) {
    return this == other || other == NEVER ? this : this == NEVER ? other : ANY;
  }
}
