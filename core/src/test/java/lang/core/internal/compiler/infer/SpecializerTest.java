package lang.core.internal.compiler.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lang.core.internal.compiler.flat.FlatPrinter;
import lang.core.internal.compiler.flat.FlatVerifier;
import lang.core.internal.compiler.flat.Origins;
import lang.core.internal.compiler.flat.Routine;
import lang.core.internal.frontend.MapNamespace;
import lang.core.internal.ir.GlobalUses;
import lang.core.ir.Expr;
import lang.core.ir.Expr.Assign;
import lang.core.ir.Expr.Block;
import lang.core.ir.Expr.Const;
import lang.core.ir.Expr.Get;
import lang.core.ir.Expr.Let;
import lang.core.ir.Ir;
import lang.core.ir.Program;
import lang.core.ir.Var;
import lang.core.source.Source;
import lang.core.source.Span;
import org.junit.jupiter.api.Test;

/** Which versions inference makes, within its budget. */
class SpecializerTest {
  private static final Span HERE = Source.of("main", "").whole();

  @Test
  void eachKindOfCallerGetsAVersion() {
    assertEquals(
        List.of("id(l0) = l0", "id(d0) = d0", "id(b0) = b0"), versions(8, 1L, 0.5, true, 2L));
  }

  @Test
  void callersPastTheBudgetShareAGeneralVersion() {
    assertEquals(
        List.of("id(l0) = l0", "id(d0) = d0", "id(r0) = r0"), versions(1, 1L, 0.5, true, "text"));
  }

  @Test
  void givingUpOnOneFunctionLeavesTheOthersUnboxed() {
    List<Var> chain = Stream.generate(() -> new Var("x")).limit(50).toList();
    List<Expr> steps =
        new ArrayList<>(Ir.each(chain, variable -> new Let(variable, new Const(1L))));
    // Each translation finds just one more variable that may hold a text.
    for (int i = 0; i < chain.size(); i++) {
      steps.add(
          new Assign(
              chain.get(i), i + 1 < chain.size() ? new Get(chain.get(i + 1)) : new Const("text")));
    }
    Expr stubborn =
        Ir.call(Ir.lambda("stubborn", List.of(), null, new Block(steps)), List.of(), HERE);
    assertEquals(List.of("id(l0) = l0"), versionsIn(Ir.block(stubborn, calls(1L)), 8));
  }

  private static List<String> versions(int budget, Object... arguments) {
    return versionsIn(calls(arguments), budget);
  }

  private static Expr calls(Object... arguments) {
    Var x = new Var("x");
    return Ir.with(
        Ir.lambda("id", List.of(x), null, new Get(x)),
        id ->
            new Block(
                Ir.each(
                    List.of(arguments), value -> Ir.call(id, List.of(new Const(value)), HERE))));
  }

  private static List<String> versionsIn(Expr body, int budget) {
    List<Routine> routines =
        Specializer.specialize(
            new Program(body, Program.TailCalls.SELF),
            new Specializer.Budget(budget, 0, 5, 30, 0, 0, 0, 0, 0, 0),
            MapNamespace.ofProgram(),
            GlobalUses.NONE,
            Origins.NONE);
    FlatVerifier.verify(routines, "inference");
    return FlatPrinter.print(routines).lines().filter(line -> line.startsWith("id(")).toList();
  }
}
