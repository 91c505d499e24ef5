package lang.core.internal.compiler.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lang.core.internal.engine.Outcome;
import lang.core.internal.report.Renderer;
import lang.core.ir.Expr;
import lang.core.ir.Expr.Assign;
import lang.core.ir.Expr.Const;
import lang.core.ir.Expr.Exit;
import lang.core.ir.Expr.Get;
import lang.core.ir.Expr.GetField;
import lang.core.ir.Expr.If;
import lang.core.ir.Expr.Labeled;
import lang.core.ir.Expr.Let;
import lang.core.ir.Ir;
import lang.core.ir.Label;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.ir.Shape;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.Slotted;
import lang.core.source.Source;
import lang.core.source.Span;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each rule of the IR, broken once. */
public class IrVerifierTest {
  private static final Span HERE = Source.of("main", "text").whole();

  public abstract static class Base implements Slotted {}

  public static long half(long x) {
    return x / 2;
  }

  public static long uneven(long x) {
    return x;
  }

  public static long uneven(Object x, Object y) {
    return 0;
  }

  static Stream<Arguments> brokenPrograms() {
    Var x = new Var("x");
    Var count = new Var("count", Type.LONG);
    Label end = new Label("end");
    Expr one = new Const(1L);
    return Stream.of(
        Arguments.of(new Get(x), "`Get x`", "used after its Let"),
        Arguments.of(new Let(x, new Get(x)), "`Get x`", "used after its Let"),
        Arguments.of(
            Ir.block(Ir.lambda("f", List.of(), null, new Let(x, one)), new Assign(x, one)),
            "`Assign x`",
            "used after its Let"),
        Arguments.of(Ir.block(new Let(x, one), new Let(x, one)), "`Let x`", "one Let"),
        Arguments.of(
            new Labeled(end, Ir.lambda("f", List.of(), null, new Exit(end, one))),
            "`Exit end`",
            "in the same function"),
        Arguments.of(new Let(count, new Const(0.5)), "`Let count`", "LONG and not DOUBLE"),
        Arguments.of(new If(one, one, one), "`If`", "BOOL and not LONG"),
        Arguments.of(call("half"), "`Invoke IrVerifierTest.half`", "number of arguments"),
        Arguments.of(call("half", Ir.TRUE), "half", "an overload for its arguments' types"),
        Arguments.of(call("uneven", one), "uneven", "overloads of an operation agree"),
        Arguments.of(call("missing"), "missing", "a public static method"),
        Arguments.of(
            new Expr.Construct(Slotted.class, List.of("x"), List.of(one)),
            "`Construct`",
            "a public abstract class"),
        Arguments.of(
            new Expr.Construct(Base.class, List.of("x", "x"), List.of(one, one)),
            "`Construct`",
            "a key of its own"),
        Arguments.of(
            new Expr.Construct(
                Base.class, List.of(IntStream.range(0, 33).boxed().toArray()), List.of()),
            "`Construct`",
            "at most 32 keys"),
        Arguments.of(
            new Expr.CopyWith(Ir.NIL, List.of("x"), List.of(), Ir.NIL),
            "`CopyWith`",
            "a key of its own"),
        Arguments.of(
            new GetField(Ir.NIL, new Shape("s", List.of()), 0),
            "`GetField`",
            "one of its shape's"));
  }

  @ParameterizedTest
  @MethodSource("brokenPrograms")
  void namesTheDialectTheNodeAndTheRule(Expr body, String node, String rule) {
    MalformedIr fault =
        assertThrows(
            MalformedIr.class,
            () -> IrVerifier.verify(new Program(body, Program.TailCalls.SELF), "toy"));
    Outcome outcome = Outcome.of(fault);
    String report = new Renderer(false).render(outcome.errors());
    assertEquals(70, outcome.status());
    assertTrue(report.contains("`toy`") && report.contains(node) && report.contains(rule), report);
  }

  private static Expr call(String method, Expr... arguments) {
    return Operation.of(IrVerifierTest.class, method).call(HERE, arguments);
  }
}
