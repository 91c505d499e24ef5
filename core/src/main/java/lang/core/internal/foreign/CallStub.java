package lang.core.internal.foreign;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lang.core.Presentation;
import lang.core.internal.runtime.ForeignTarget;
import lang.core.internal.runtime.Site;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Operation;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.ForeignFunction;
import lang.core.value.Nil;

/**
 * A compiled fast path for calls with numbers, from a program to a function of a {@code --with}
 * file. The stub is a subclass of {@link ForeignFunction} that is compiled together with the
 * callee, so the callee is specialized for numbers, and HotSpot can inline through both.
 *
 * <pre>
 * stub(a) { x = convert(a); if (x is a number) result(callee(x)) else general(a) }
 * </pre>
 *
 * <p>Values are converted by the two dialects' own presentations, just as the {@link Marshaller}
 * does it, so the stub cannot change an answer. It is a record because HotSpot folds a constant
 * record's fields.
 */
public record CallStub(
    ForeignTarget target,
    Marshaller caller,
    Marshaller callee,
    Presentation ofCaller,
    Presentation ofCallee) {
  private static final Operation ARGUMENT = Operation.of(CallStub.class, "argument");
  private static final Operation RESULT = Operation.of(CallStub.class, "result");

  /** The superclass of the generated stubs. */
  public abstract static class Base extends ForeignFunction {
    protected Base() {
      super(null);
    }
  }

  /**
   * An expression that yields a stub for {@code general}, whose callee is the value of {@code
   * function}.
   */
  public static Expr of(
      ForeignFunction general, Marshaller caller, Marshaller callee, Var function) {
    CallStub stub =
        new CallStub(
            general.target(), caller, callee, caller.presentation(), callee.presentation());
    // This only predicts what most arguments will be; the stub checks each one.
    boolean expectsIntegers =
        argument(stub, requireNonNullElse(stub.ofCaller.fromJava(1L), Nil.NIL)) instanceof Long;
    List<Var> parameters =
        Stream.generate(() -> new Var("argument")).limit(general.parameters().size()).toList();
    List<Expr> steps = new ArrayList<>();
    List<Expr> unboxing = new ArrayList<>();
    List<Expr> numbers = new ArrayList<>();
    Expr allFit = Ir.TRUE;
    for (Var parameter : parameters) {
      Expr converted =
          Ir.kept(
              ARGUMENT.call(Site.NOWHERE, new Expr.Const(stub), new Expr.Get(parameter)), steps);
      allFit =
          new Expr.If(
              new Expr.Is(converted, expectsIntegers ? Long.class : Double.class),
              allFit,
              Ir.FALSE);
      Var number = new Var("number", expectsIntegers ? Type.LONG : Type.DOUBLE);
      unboxing.add(new Expr.Let(number, converted));
      numbers.add(new Expr.Get(number));
    }
    unboxing.add(
        RESULT.call(
            Site.NOWHERE,
            new Expr.Const(stub),
            Ir.call(new Expr.Get(function), numbers, Site.NOWHERE)));
    steps.add(
        new Expr.If(
            allFit,
            new Expr.Block(unboxing),
            Ir.call(new Expr.Const(general), Ir.each(parameters, Expr.Get::new), Site.NOWHERE)));
    return new Expr.Lambda(
        stub.target.name(),
        parameters,
        Type.REF,
        null,
        new Expr.Block(steps),
        Base.class,
        stub.target);
  }

  /** The argument in the callee's terms, or nil if it is no number that arrives exactly. */
  public static Object argument(CallStub stub, Object value) {
    Object converted =
        value instanceof Number && stub.ofCaller.toJava(value) instanceof Number java
            ? stub.ofCallee.fromJava(java)
            : null;
    return converted == null ? Nil.NIL : converted;
  }

  /** The callee's result in the caller's terms. */
  public static Object result(CallStub stub, Object value) {
    Object java =
        value instanceof Number || value instanceof Boolean ? stub.ofCallee.toJava(value) : null;
    Object converted =
        java instanceof Number || java instanceof Boolean ? stub.ofCaller.fromJava(java) : null;
    return stub.target.checked(
        converted != null
            ? converted
            : stub.caller.result(stub.callee.toJava(value), stub.target.name()));
  }
}
