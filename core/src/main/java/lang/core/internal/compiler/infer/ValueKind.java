package lang.core.internal.compiler.infer;

import lang.core.internal.compiler.flat.HiddenClass;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.ir.Type;
import lang.core.value.Nil;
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
  static final ValueKind NIL = new ValueKind(JvmType.REF, null);
  private static final ValueKind LONG = new ValueKind(JvmType.LONG, null);
  static final ValueKind DOUBLE = new ValueKind(JvmType.DOUBLE, null);

  final JvmType type;
  final @Nullable FunctionPlan function;

  /**
   * Set if the value is a closure of that function, or else nil or a boolean, as the nodes of a
   * tree of closures are.
   */
  final @Nullable FunctionPlan optional;

  final HiddenClasses.@Nullable Plan hiddenClass;

  /** For a hidden class, bit i says that slot i is known to hold a number. */
  final int doubleSlots;

  ValueKind(JvmType type, @Nullable FunctionPlan function) {
    this(type, function, null, null, 0);
  }

  ValueKind(HiddenClasses.Plan hiddenClass, int doubleSlots) {
    this(JvmType.REF, null, null, hiddenClass, doubleSlots);
  }

  private ValueKind(
      JvmType type,
      @Nullable FunctionPlan function,
      @Nullable FunctionPlan optional,
      HiddenClasses.@Nullable Plan hiddenClass,
      int doubleSlots) {
    this.type = type;
    this.function = function;
    this.optional = optional;
    this.hiddenClass = hiddenClass;
    this.doubleSlots = doubleSlots;
  }

  boolean holdsDouble(HiddenClass.Slot slot) {
    return (doubleSlots >> slot.index & 1) != 0;
  }

  /**
   * A class that decides every {@code instanceof} test of such a value, or {@code Object} if none
   * is known.
   */
  Class<?> javaClass() {
    if (this == NIL) {
      return Nil.class;
    }
    return function != null
        ? function.lambda.kind()
        : hiddenClass != null ? hiddenClass.type.layout.base : type.box();
  }

  static ValueKind optional(FunctionPlan function) {
    return new ValueKind(JvmType.REF, null, function, null, 0);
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
      return hiddenClass.kind(doubleSlots & other.doubleSlots);
    }
    if (this == other || other == NEVER || this == NEVER) {
      return this == NEVER ? other : this;
    }
    FunctionPlan only = onlyFunction() != null ? onlyFunction() : other.onlyFunction();
    return only != null && fitsOptional(only) && other.fitsOptional(only) ? only.optionalKind : ANY;
  }

  /** The one function of which the value may be a closure, if that is known. */
  @Nullable FunctionPlan onlyFunction() {
    return function != null ? function : optional;
  }

  private boolean fitsOptional(FunctionPlan plan) {
    return this == NIL || this == BOOL || onlyFunction() == plan;
  }
}
