package lang.core.internal.compiler.infer;

import lang.core.ir.Type;
import org.jspecify.annotations.Nullable;

/**
 * What inference knows of a value: its representation, and perhaps which function it is a closure
 * of. {@code NEVER} is below every other kind and {@code ANY} above. There is one object for each
 * kind.
 */
final class ValueKind {
  static final ValueKind NEVER = new ValueKind(Type.NEVER, null);
  static final ValueKind VOID = new ValueKind(Type.VOID, null);
  static final ValueKind BOOL = new ValueKind(Type.BOOL, null);
  static final ValueKind ANY = new ValueKind(Type.REF, null);
  private static final ValueKind LONG = new ValueKind(Type.LONG, null);
  private static final ValueKind DOUBLE = new ValueKind(Type.DOUBLE, null);

  final Type type;
  final @Nullable FunctionPlan function;

  ValueKind(Type type, @Nullable FunctionPlan function) {
    this.type = type;
    this.function = function;
  }

  static ValueKind of(Type type) {
    return switch (type) {
      case NEVER -> NEVER;
      case VOID -> VOID;
      case BOOL -> BOOL;
      case LONG -> LONG;
      case DOUBLE -> DOUBLE;
      case REF -> ANY;
    };
  }

  ValueKind join(ValueKind other) {
    return this == other || other == NEVER ? this : this == NEVER ? other : ANY;
  }
}
