package lang.core.internal.compiler.infer;

import lang.core.internal.compiler.flat.HiddenClass;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.ir.Type;
import org.jspecify.annotations.Nullable;

/**
 * What inference knows of a value: its representation, and perhaps which function it is a closure
 * of, or which hidden class it has. {@code NEVER} is below every other kind and {@code ANY} above.
 * There is one object for each kind.
 */
final class ValueKind {
  static final ValueKind NEVER = new ValueKind(JvmType.NEVER, null);
  static final ValueKind VOID = new ValueKind(JvmType.VOID, null);
  static final ValueKind BOOL = new ValueKind(JvmType.BOOL, null);
  static final ValueKind ANY = new ValueKind(JvmType.REF, null);
  private static final ValueKind LONG = new ValueKind(JvmType.LONG, null);
  static final ValueKind DOUBLE = new ValueKind(JvmType.DOUBLE, null);

  final JvmType type;
  final @Nullable FunctionPlan function;

  final HiddenClasses.@Nullable Plan hiddenClass;

  /** For a hidden class, bit i says that slot i is known to hold a number. */
  final int numbers;

  ValueKind(JvmType type, @Nullable FunctionPlan function) {
    this(type, function, null, 0);
  }

  ValueKind(HiddenClasses.Plan hiddenClass, int numbers) {
    this(JvmType.REF, null, hiddenClass, numbers);
  }

  private ValueKind(
      JvmType type,
      @Nullable FunctionPlan function,
      HiddenClasses.@Nullable Plan hiddenClass,
      int numbers) {
    this.type = type;
    this.function = function;
    this.hiddenClass = hiddenClass;
    this.numbers = numbers;
  }

  boolean holdsNumber(HiddenClass.Slot slot) {
    return (numbers >> slot.index & 1) != 0;
  }

  /**
   * A class that decides every {@code instanceof} test of such a value, or {@code Object} if none
   * is known.
   */
  Class<?> javaClass() {
    return function != null
        ? function.lambda.kind()
        : hiddenClass != null ? hiddenClass.type.layout.base : type.box();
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
    if (hiddenClass != null && hiddenClass == other.hiddenClass) {
      return hiddenClass.kind(numbers & other.numbers);
    }
    return this == other || other == NEVER ? this : this == NEVER ? other : ANY;
  }
}
