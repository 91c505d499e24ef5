package lang.core.value;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import lang.core.Unit;
import lang.core.builtin.BuiltinClosure;
import lang.core.ir.Expr;
import lang.core.ir.Expr.Const;
import lang.core.ir.Expr.If;
import lang.core.ir.Expr.Invoke;
import lang.core.ir.Expr.Is;
import lang.core.ir.Ir;
import lang.core.ir.Operation;
import lang.core.runtime.Host;
import lang.core.source.Span;

/**
 * IR for the rules that languages over the shared values have in common. One serves one program.
 */
public final class ValueLowering {
  private static final Expr ONE = new Const(1.0);
  private static final Expr ZERO = new Const(0.0);
  private static final Operation TRUTH = Operation.of(DataBuiltins.class, "bool");

  /** The short string literals of all programs, for as long as any code holds them. */
  private static final Map<Seq, WeakReference<Seq>> INTERNED = new WeakHashMap<>();

  /** A longer string is seldom a key. */
  private static final int LONGEST_INTERNED = 64;

  private final Map<String, Expr> strings = new HashMap<>();
  private final boolean interns;

  /** Makes equal string literals one object within this program only. */
  public ValueLowering() {
    this.interns = false;
  }

  /**
   * Unless the unit is not to be optimised, equal string literals are one object across files and
   * entries too.
   */
  public ValueLowering(Unit unit) {
    this.interns = !unit.host().has(Host.Trait.UNOPTIMISED);
  }

  /** A string literal. Equal ones are one object, which lets a hash find them by identity. */
  public Expr string(String text) {
    return strings.computeIfAbsent(text, literal -> new Const(interned(Seq.of(literal))));
  }

  private Seq interned(Seq literal) {
    if (!interns || literal.size() > LONGEST_INTERNED) {
      return literal;
    }
    synchronized (INTERNED) {
      WeakReference<Seq> known = INTERNED.get(literal);
      Seq same = known == null ? null : known.get();
      if (same == null) {
        INTERNED.put(literal, new WeakReference<>(literal));
      }
      return same == null ? literal : same;
    }
  }

  /** The value of a built-in that takes nothing and always yields the same. */
  public Expr constant(Operation builtin) {
    return new Const(Operation.invoke(builtin.general()));
  }

  /** A call of a built-in, where a Java boolean becomes 1 or 0. */
  public Expr call(Operation builtin, List<Expr> arguments, Span span) {
    Expr call = BuiltinClosure.call(builtin, arguments, span);
    return call instanceof Invoke && builtin.general().getReturnType() == boolean.class
        ? new If(call, ONE, ZERO)
        : call;
  }

  /** Whether a value counts as true. A comparison is not turned into a number and back. */
  @SuppressWarnings("ReferenceEquality") // Only the constants made by call() may be seen through.
  public Expr isTrue(Expr value, Span span) {
    return value instanceof If branch && branch.then() == ONE && branch.otherwise() == ZERO
        ? branch.condition()
        : TRUTH.call(span, value);
  }

  /** {@code left} if it is false, else {@code right}. */
  public Expr and(Expr left, Expr right, Span span) {
    return Ir.with(left, value -> new If(isTrue(value, span), right, value));
  }

  /** {@code left} if it is true, else {@code right}. */
  public Expr or(Expr left, Expr right, Span span) {
    return Ir.with(left, value -> new If(isTrue(value, span), value, right));
  }

  /** {@code left} unless it is nil, else {@code right}. */
  public Expr orIfNil(Expr left, Expr right) {
    return Ir.with(left, value -> new If(new Is(value, Nil.class), right, value));
  }
}
