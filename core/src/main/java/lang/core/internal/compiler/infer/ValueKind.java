package lang.core.internal.compiler.infer;

import lang.core.internal.compiler.flat.JvmType;
import lang.core.ir.Type;
import org.jspecify.annotations.Nullable;

/**
 * What inference knows of a value: its representation, and perhaps which function it is a closure
 * of. {@code NEVER} is below every other kind and {@code ANY} above. There is one object for each
 * kind.
 */
final class ValueKind {
  static final ValueKind NEVER = new ValueKind(JvmType.NEVER, null);
  static final ValueKind VOID = new ValueKind(JvmType.VOID, null);
  static final ValueKind BOOL = new ValueKind(JvmType.BOOL, null);
  static final ValueKind ANY = new ValueKind(JvmType.REF, null);
  private static final ValueKind LONG = new ValueKind(JvmType.LONG, null);
  private static final ValueKind DOUBLE = new ValueKind(JvmType.DOUBLE, null);

  final JvmType type;
  final @Nullable FunctionPlan function;

  ValueKind(JvmType type, @Nullable FunctionPlan function) {
    this.type = type;
    this.function = function;
  }

  static ValueKind of(Type declared) {
    return of(JvmType.of(declared));
  }

  static ValueKind of(JvmType type) {
    return switch (type) {
      case NEVER -> NEVER;
      case VOID -> VOID;
      case BOOL -> BOOL;
      case INT, LONG -> LONG;
      case DOUBLE -> DOUBLE;
      case REF -> ANY;
    };
  }

  ValueKind join(ValueKind other) {
    return this == other || other == NEVER ? this : this == NEVER ? other : ANY;
  }
}
