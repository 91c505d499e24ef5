package lang.core.internal.compiler.passes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Consumer;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Branch;
import lang.core.internal.compiler.flat.FlatNode.Jump;
import lang.core.internal.compiler.flat.FlatNode.Landing;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.FlatNode.Region;
import lang.core.internal.compiler.flat.FlatNode.Repeat;
import lang.core.internal.compiler.flat.FlatNode.Store;
import lang.core.internal.compiler.flat.FlatPrinter;
import lang.core.internal.compiler.flat.FlatVerifier;
import lang.core.internal.compiler.flat.Instruction.CallRoutine;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Origins;
import lang.core.internal.compiler.flat.Relation;
import lang.core.internal.compiler.flat.Routine;
import lang.core.internal.runtime.StackGuard;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.runtime.RunError;
import org.junit.jupiter.api.Test;

/** Each pass on a small routine, before and after. */
public class PassTest {
  private final Local n = new Local(JvmType.LONG);
  private final Landing done = new Landing();

  public static long add(long a, long b) {
    return a + b;
  }

  public static boolean less(double a, double b) {
    return a < b;
  }

  public static boolean notLess(double a, double b) {
    return !(a < b);
  }

  public static long divide(long a, long b) {
    return a / divisor(b);
  }

  public static long item(long[] array, int index) {
    return array[index];
  }

  public static long shown(long a) {
    return Long.toString(a).length();
  }

  private static long divisor(long b) {
    if (b == 0) {
      throw new RunError("zero");
    }
    return b;
  }

  @Test
  void inliningWritesArithmeticInPlace() {
    check(call("add", new Load(n), number(1)), PassTest::inline, "(add l0 1)", "(ladd l0 1)");
  }

  @Test
  void inliningLeavesAnErrorToTheOperationItself() {
    check(
        call("divide", number(6), new Load(n)),
        PassTest::inline,
        "(divide 6 l0)",
        "(branch (equals l0 0) (divide 6 l0) (ldiv 6 l0))");
    check(call("divide", new Load(n), number(2)), PassTest::inline, "(divide l0 2)", "(ldiv l0 2)");
    check(call("shown", new Load(n)), PassTest::inline, "(shown l0)", "(shown l0)");
  }

  @Test
  void inliningEvaluatesEachArgumentOnce() {
    check(
        call("divide", number(6), call("shown", new Load(n))),
        PassTest::inline,
        "(divide 6 (shown l0))",
        "(sequence (store l1 (shown l0)) (branch (equals l1 0) (divide 6 l1) (ldiv 6 l1)))");
  }

  @Test
  void inliningKeepsWhatANanAnswers() {
    FlatNode nan = Flat.constant(Double.NaN);
    check(call("less", nan, Flat.constant(1.0)), PassTest::inline, "(less NaN 1.0)", "false");
    check(call("notLess", nan, Flat.constant(1.0)), PassTest::inline, "(notLess NaN 1.0)", "true");
  }

  @Test
  void pollsGoInEachLoopAndBeforeCalls() {
    Routine routine = routine(new Repeat(Flat.SKIP));
    Routine caller =
        routine(Flat.apply(new CallRoutine(routine, false, null), JvmType.NEVER, number(1)));
    new Polls(false).apply(routine);
    new Polls(false).apply(caller);
    assertEquals(
        "f(l0) = (repeat (sequence (poll) (sequence)))\nf(l0) = (sequence (poll) (call f 1))",
        printed(List.of(routine, caller)).replace(" <CancellationToken>", ""));
  }

  @Test
  void depthIsPassedOnAndTestedBeforeCalls() {
    Routine main = routine(number(0));
    Routine recursive = routine(number(0));
    recursive.body = Flat.apply(new CallRoutine(recursive, false, null), JvmType.LONG, new Load(n));
    assertEquals("f(l0) = 0\nf(l0) = (call f l0)", printed(List.of(main, recursive)));
    StackChecks.insert(List.of(main, recursive), new StackGuard.Limits(500, 200, 4, 4));
    String after = printed(List.of(main, recursive));
    assertTrue(
        after.contains(
            "f(l0 i1) = (branch (below i1 " + 500 + ") (call f l0 (iadd i1 1)) (to-long (moved"),
        after);
  }

  @Test
  void aTailCallOfItselfBecomesALoop() {
    Routine routine = routine(number(0));
    routine.body = Flat.apply(new CallRoutine(routine, true, null), JvmType.LONG, number(5));
    assertEquals("f(l0) = (tail-call f 5)", printed(List.of(routine)));
    assertEquals(
        "f(l0) = (region @1 (repeat (region @2 (sequence (store l3 5) (store l0 l3) (jump @2 (sequence))))))",
        printed(TailCallPass.eliminate(List.of(routine), Program.TailCalls.SELF, Origins.NONE)));
  }

  @Test
  void tailCallsInACircleShareOneLoop() {
    Routine f = routine(number(0));
    Routine g = new Routine("g", null);
    g.result = JvmType.LONG;
    f.body = Flat.apply(new CallRoutine(g, true, null), JvmType.LONG);
    g.body = Flat.apply(new CallRoutine(f, true, null), JvmType.LONG, number(5));
    assertEquals("f(l0) = (tail-call g)\ng() = (tail-call f 5)", printed(List.of(f, g)));
    String after =
        printed(TailCallPass.eliminate(List.of(f, g), Program.TailCalls.ALL, Origins.NONE));
    assertTrue(
        after.startsWith(
            "f(l0) = (call g_loop 1 l0)\ng() = (call g_loop 0 zero)\ng_loop(l0 l1) = (region"),
        after);
  }

  @Test
  void aLoopOverAnArrayGetsACopyWithAnInt() {
    Routine routine = counting(number(1));
    assertFalse(printed(List.of(routine)).contains("iadd"));
    new Counters(1000, Origins.NONE).apply(List.of(routine));
    String after = printed(List.of(routine));
    assertTrue(after.contains("(below i3 i4)") && after.contains("(store i3 (iadd i3 1))"), after);
    assertTrue(after.contains("(below l1 l0)") && after.contains("(store l1 (ladd l1 1))"), after);
  }

  @Test
  void aCounterThatCouldOverflowStaysLong() {
    Routine routine = counting(number(1L << 31));
    String before = printed(List.of(routine));
    new Counters(1000, Origins.NONE).apply(List.of(routine));
    assertEquals(before, printed(List.of(routine)));
  }

  @Test
  void aSplitRoutineSharesItsLocalsThroughAFrame() {
    assertEquals(
        """
        f(l0) = (sequence (store r1 (allocate f_frame)) (write local$0 r1 l0) (shown (call f_part r1)))
        f_part(r0) = (region @1 (shown (shown (shown (read local$0 r0)))))""",
        printed(
            Splitter.split(
                routine(call("shown", call("shown", call("shown", call("shown", new Load(n)))))),
                1,
                12,
                Origins.NONE)));
  }

  @Test
  void aJumpWhoseValueNeverArrivesIsNotCarriedOut() {
    Landing again = new Landing();
    FlatNode round =
        new Branch(
            Flat.constant(true),
            new Jump(done, new Jump(again, Flat.SKIP)),
            new Jump(done, new Load(n)),
            JvmType.VOID);
    Routine routine =
        routine(new Region(done, new Repeat(new Region(again, round, JvmType.VOID)), JvmType.LONG));
    assertTrue(printed(Splitter.split(routine, 1, 1, Origins.NONE)).contains("f_part"));
  }

  @Test
  void theVerifierNamesThePassAndTheRule() {
    Routine routine = routine(new Load(new Local(JvmType.LONG)));
    assertEquals(
        "a pass broke the rule that a local is stored before it is loaded, in f: l0",
        assertThrows(IllegalStateException.class, () -> printed(List.of(routine))).getMessage());
  }

  private Routine counting(FlatNode step) {
    Local i = new Local(JvmType.LONG);
    Routine routine =
        routine(
            Flat.sequence(
                new Store(i, number(0)),
                new Region(
                    done,
                    new Repeat(
                        Flat.sequence(
                            new Branch(
                                Flat.compare(Relation.BELOW, new Load(i), new Load(n)),
                                Flat.SKIP,
                                new Jump(done, new Load(i)),
                                JvmType.VOID),
                            call("item", Flat.zero(JvmType.REF), new Load(i)),
                            new Store(i, call("add", new Load(i), step)))),
                    JvmType.LONG)));
    inline(routine);
    return routine;
  }

  private void check(FlatNode body, Consumer<Routine> pass, String before, String after) {
    Routine routine = routine(body);
    assertEquals("f(l0) = " + before, printed(List.of(routine)));
    pass.accept(routine);
    assertEquals("f(l0) = " + after, printed(List.of(routine)));
  }

  private Routine routine(FlatNode body) {
    Routine routine = new Routine("f", null);
    routine.parameters.add(n);
    routine.result = body.type();
    routine.body = body;
    return routine;
  }

  private static void inline(Routine routine) {
    new Inlining(100, 120, Origins.NONE).apply(List.of(routine));
  }

  private static String printed(List<Routine> routines) {
    FlatVerifier.verify(routines, "a pass");
    return FlatPrinter.print(routines);
  }

  private static FlatNode number(long value) {
    return Flat.constant(value);
  }

  private static FlatNode call(String method, FlatNode... operands) {
    return Flat.call(Operation.of(PassTest.class, method), operands);
  }
}
