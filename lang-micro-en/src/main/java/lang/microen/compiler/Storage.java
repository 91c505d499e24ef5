package lang.microen.compiler;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Label;
import lang.core.ir.Operation;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.source.Span;
import lang.microen.runtime.ArrayAccess;
import lang.microen.runtime.Operators;
import lang.microen.runtime.StaticType;
import lang.microen.runtime.StaticType.ArrayType;
import lang.microen.runtime.StaticType.Basic;
import lang.microen.runtime.StaticType.StructType;

/**
 * IR that makes arrays and structures, and finds the instance that a bare member's name refers to.
 */
final class Storage {
  private static final Operation MAKE = Operation.of(ArrayAccess.class, "make");
  private static final Operation TYPED = Operation.of(ArrayAccess.class, "typed");
  private static final Map<String, Operation> ACCESS = new ConcurrentHashMap<>();

  /** For each structure whose member is being lowered, how to get its instance. */
  private final Map<StructType, Expr> instances = new HashMap<>();

  /** An array of zeros or nulls. */
  static Expr blank(ArrayType type, Span span) {
    return MAKE.call(span, new Expr.Const(type.elementClass()), new Expr.Const(type.size()));
  }

  static Expr element(ArrayType type, Expr array, Expr index, Span span) {
    Expr known =
        type.element().isAggregate()
            ? TYPED.call(span, new Expr.Const(type.elementClass().arrayType()), array)
            : array;
    return access("get", type).call(span, known, index);
  }

  /** The {@link ArrayAccess} operation {@code get} or {@code set} for this type. */
  static Operation access(String verb, ArrayType array) {
    String form =
        array.element() == Basic.NUMBER
            ? "Longs"
            : array.element() == Basic.BOOL ? "Bools" : "Refs";
    return ACCESS.computeIfAbsent(verb + form, method -> Operation.of(ArrayAccess.class, method));
  }

  /**
   * A loop that runs {@code body} for each position below {@code size}, and that {@code exit}
   * leaves. {@code marked} gets its condition.
   */
  static Expr counting(
      long size, Label exit, Span span, UnaryOperator<Expr> marked, UnaryOperator<Expr> body) {
    Var counter = new Var("position", Type.LONG);
    Expr position = new Expr.Get(counter);
    Expr test =
        new Expr.If(
            marked.apply(Operators.onNumbers("<").call(span, position, new Expr.Const(size))),
            Ir.SKIP,
            new Expr.Exit(exit, Ir.SKIP));
    Expr step =
        new Expr.Assign(counter, Operators.onNumbers("+").call(span, position, new Expr.Const(1L)));
    return Ir.block(
        new Expr.Let(counter, new Expr.Const(0L)),
        new Expr.Labeled(exit, new Expr.Loop(Ir.block(test, body.apply(position), step))));
  }

  /** Begins a method or constructor of {@code struct}, and yields the variable for its instance. */
  Var enter(StructType struct) {
    Var variable = new Var("this");
    Expr instance = new Expr.Get(variable);
    for (StructType around = struct; around != null; around = around.outer()) {
      instances.put(around, instance);
      instance = new Expr.GetField(instance, around.shape(), around.fields().size());
    }
    return variable;
  }

  Expr instance(StructType struct) {
    return requireNonNull(instances.get(struct));
  }

  /** The value of a variable that has no initialiser. */
  Expr fresh(StaticType type, Span span) {
    if (type instanceof StructType struct) {
      StructType outer = struct.outer();
      return Ir.call(
          new Expr.Get(struct.constructor()),
          outer == null ? List.of() : List.of(instance(outer)),
          span);
    }
    if (type instanceof ArrayType array) {
      Expr zeros = blank(array, span);
      return array.element().representation().isPrimitive()
          ? zeros
          : Ir.with(
              zeros,
              made ->
                  Ir.block(
                      counting(
                          array.size(),
                          new Label("filled"),
                          span,
                          UnaryOperator.identity(),
                          position ->
                              access("set", array)
                                  .call(span, made, position, fresh(array.element(), span))),
                      made));
    }
    return type == Basic.NUMBER
        ? new Expr.Const(0L)
        : type == Basic.BOOL ? Ir.FALSE : type == Basic.STRING ? new Expr.Const("") : Ir.NIL;
  }
}
