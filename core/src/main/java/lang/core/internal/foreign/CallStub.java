package lang.core.internal.foreign;

import java.util.List;
import java.util.stream.Stream;
import lang.core.internal.runtime.Site;
import lang.core.ir.Expr;
import lang.core.ir.Expr.Const;
import lang.core.ir.Expr.Get;
import lang.core.ir.Expr.If;
import lang.core.ir.Expr.Is;
import lang.core.ir.Ir;
import lang.core.ir.Operation;
import lang.core.ir.Var;
import lang.core.runtime.ForeignFunction;
import lang.core.value.Exact;

/**
 * The IR of a function that calls another dialect's directly if all its arguments are numbers that
 * cross exactly. It is compiled with the callee, so HotSpot sees through both.
 */
public final class CallStub {
  private static final Operation FITS = Operation.of(CallStub.class, "fits");
  private static final Operation OTHER = Operation.of(CallStub.class, "other");
  private static final Operation RESULT = Operation.of(CallStub.class, "result");
  private static final Operation AS_LONG = Operation.of(CallStub.class, "asLong");
  private static final Operation AS_DOUBLE = Operation.of(CallStub.class, "asDouble");

  private final Marshaller callee;
  private final Marshaller caller;
  private final ForeignFunction slow;

  /** {@code slow} is the same function, for any arguments. */
  public CallStub(Marshaller callee, Marshaller caller, ForeignFunction slow) {
    this.callee = callee;
    this.caller = caller;
    this.slow = slow;
  }

  /** The shortcut to the function in the callee's variable. */
  public Expr to(Var function) {
    List<Var> parameters =
        Stream.generate(() -> new Var("argument")).limit(slow.parameters().size()).toList();
    List<Expr> arguments = Ir.each(parameters, Get::new);
    Expr fit = Ir.TRUE;
    for (Expr argument : arguments) {
      fit = new If(crosses(argument, caller, callee), fit, Ir.FALSE);
    }
    Expr direct =
        Ir.call(
            new Get(function),
            Ir.each(arguments, argument -> crossed(argument, caller, callee)),
            Site.NOWHERE);
    return Ir.lambda(
        slow.info().name(),
        parameters,
        null,
        new If(
            fit,
            Ir.with(direct, this::returned),
            Ir.call(new Const(slow), arguments, Site.NOWHERE)));
  }

  public static boolean fits(long whole) {
    return Exact.isDouble(whole);
  }

  public static boolean fits(double real) {
    return Exact.isLong(real);
  }

  public static double other(long whole) {
    return (double) whole;
  }

  public static long other(double real) {
    return (long) real;
  }

  public static long asLong(long whole) {
    return whole;
  }

  public static double asDouble(double real) {
    return real;
  }

  public static Object result(CallStub shortcut, Object value) {
    return shortcut.slow.checked(
        shortcut.caller.result(shortcut.callee.out(value), shortcut.slow.info().name()));
  }

  private Expr returned(Expr value) {
    Expr general = RESULT.call(Site.NOWHERE, new Const(this), value);
    Object yes = caller.presentation().fromJava(true);
    Object no = caller.presentation().fromJava(false);
    Expr truth =
        yes == null || no == null || !slow.accepts(yes)
            ? general
            : new If(
                new Is(value, Boolean.class),
                new If(value, new Const(yes), new Const(no)),
                general);
    return new If(crosses(value, callee, caller), crossed(value, callee, caller), truth);
  }

  private static Expr crosses(Expr value, Marshaller from, Marshaller to) {
    Expr exact =
        numbersOf(from) == numbersOf(to) ? Ir.TRUE : FITS.call(Site.NOWHERE, unboxed(value, from));
    return new If(new Is(value, numbersOf(from)), exact, Ir.FALSE);
  }

  private static Expr crossed(Expr value, Marshaller from, Marshaller to) {
    return numbersOf(from) == numbersOf(to)
        ? unboxed(value, from)
        : OTHER.call(Site.NOWHERE, unboxed(value, from));
  }

  private static Expr unboxed(Expr value, Marshaller side) {
    return (numbersOf(side) == Long.class ? AS_LONG : AS_DOUBLE).call(Site.NOWHERE, value);
  }

  /** The class of a dialect's numbers, as it takes a whole one from Java. */
  private static Class<?> numbersOf(Marshaller side) {
    return side.presentation().fromJava(1.0) instanceof Long ? Long.class : Double.class;
  }
}
