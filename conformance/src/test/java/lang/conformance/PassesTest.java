package lang.conformance;

import static lang.core.internal.compiler.CompileOptions.DEFAULT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.compiler.Limits;
import lang.core.internal.compiler.emit.Executable;
import lang.core.internal.engine.Dump;
import lang.core.internal.engine.Session;
import lang.core.internal.frontend.MapNamespace;
import lang.core.internal.frontend.Namespace;
import lang.core.internal.runtime.ClassImage;
import lang.core.internal.runtime.HostBuilder;
import lang.core.internal.runtime.Site;
import lang.core.source.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each optimisation, seen in the bytecode that it is there to produce. A text that must be absent
 * is also shown to be present where the optimisation cannot act, so that a renaming fails the test.
 */
class PassesTest {
  private static final CompileOptions UNOPTIMISED = DEFAULT.with(Limits.UNOPTIMISED);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mlang|fib(J)J|fib = func(n) { if (n < 2) { n } else { fib(n - 1) + fib(n - 2) } }; fib(9)",
        "micro-ru|fib(D)D|fn fib(n) if < n 2 n fn() + fib - n 1 fib - n 2;; fib 9"
      })
  void dynamicFunctionsGetUnboxedSpecializations(String id, String signature, String text) {
    assertOnlyIn(
        bytecode(id, text, DEFAULT), bytecode(id, text, UNOPTIMISED), "static " + signature);
  }

  @Test
  void anEntryCallsAnEarlierFunctionWithoutLookingItUp() {
    String definition = "half = func(n) { n / 2 }";
    String direct = lastEntry(DEFAULT, definition, "half(8)");
    String general = lastEntry(UNOPTIMISED, definition, "half(8)");
    assertOnlyIn(direct, general, "static half(J)J");
    assertOnlyIn(general, direct, "Cell.");
  }

  @Test
  void aFunctionThatIsPassedIsCalledDirectly() {
    assertOptimisedAway(
        "mlang",
        "twice = func(f, x) { f(f(x)) }; print(twice(func(x) { x + 1 }, 5))",
        "Closure.call");
  }

  @Test
  void aPackLoopMakesNoPacks() {
    assertOptimisedAway(
        "micro-ru", "fn down(n) if n >@ fn() down - n 1; fn() 0;; <<@ down 9", "Builtins.pack");
  }

  @Test
  void aThunkThatIsForcedWhereItStandsIsNoObject() {
    assertOnlyIn(
        bytecode("micro-ru", "fn f(x) if 1 x 0; f fn() 2;", UNOPTIMISED),
        bytecode("micro-ru", "if 1 fn() 2; 0", UNOPTIMISED),
        "extends lang/microru/runtime/Thunk");
  }

  @Test
  void knownTailCallsNeedNoTrampoline() {
    String text =
        "even = func(n) { if (n) { odd(n - 1) } else { true } }; odd = func(n) { if (n) { even(n - 1) } else { false } }; even(9)";
    assertOptimisedAway("mlang", text, "TailCall.finish");
    assertTrue(bytecode("mlang", text, DEFAULT).contains("_loop("));
  }

  @Test
  void onlyAVariableThatIsCapturedAndReassignedGetsACell() {
    String text =
        "def make(n number) func () number { def f() number { %s return n; } return f; } make(1)();";
    assertOnlyIn(
        bytecode("micro-en", text.formatted("n = n + 1;"), DEFAULT),
        bytecode("micro-en", text.formatted(""), DEFAULT),
        "Cell_");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "true|for i <= 8 { a[i] = 1; i = i + 1; }",
        "true|for i < n { a[i] = 1; i = i + 2; }",
        "true|for item in a { }",
        "true|for i >= 0 { a[i] = 1; i = i - 1; }",
        "false|for i >= 0 { a[i] = 1; i = i + 1; }",
        "false|for i < 9 { a[i] = 1; i = i * 2; }",
        "false|for i < n { a[i] = 1; i = i + 1; n = n + 1; }",
        "false|for i < 9 { for { a[0] = 1; i = i + 1; } }"
      })
  void onlyCountersThatCannotOverflowAreInts(boolean narrowed, String loop) {
    String text = "var a [9]number; var i number; var n number = a[0]; " + loop;
    assertEquals(narrowed, bytecode("micro-en", text, DEFAULT).contains("IADD"));
  }

  @Test
  void comparisonsAreWrittenInPlace() {
    String text = "var i number = -1; for i < 9 { i = i + 1; }";
    assertOptimisedAway("micro-en", text, "Operators.less");
    assertTrue(bytecode("micro-en", text, DEFAULT).contains("LCMP"));
  }

  @Test
  void onlyCancellableRunsPoll() {
    assertOnlyIn(
        bytecode("micro-en", "for { }", DEFAULT.with(CompileOptions.Feature.CANCELLABLE)),
        bytecode("micro-en", "for { }", DEFAULT),
        "poll");
  }

  @Test
  void noMethodIsTooLargeForHotSpotToCompile() {
    String text =
        "var x number; for { " + "x = x * 3 + 1; if x == 5 { break; }\n".repeat(3000) + "}";
    int methods = 0;
    for (ClassImage image :
        compile(session("micro-en", DEFAULT, MapNamespace.ofProgram()), text).classes()) {
      for (Map<Integer, Site> calls : image.sites().values()) {
        methods++;
        assertTrue(calls.keySet().stream().allMatch(offset -> offset < 7900));
      }
    }
    assertTrue(methods > 10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "micro-ru|static length(Ljava/lang/Object;)D|fn length(v) + .\"x\"v .\"y\"v; length #\"x\" 1 #\"y\" 2 {}",
        "micro-ru|static second(Ljava/lang/Object;)D|fn second(v) head tail v; second , 1 , 2 []",
        "micro-ru|static add(DLjava/lang/Object;)D|let reduce:3 load \"std/list/reduce\"; reduce 0 args fn add(a b) + a b;",
        "mlang|static key(Ljava/lang/Object;)J|node = func(k) { func() { k } }; key = func(t) { t() }; print(key(if (read()) { node(1) } else { false }) + 1)",
        "mlang|static twice(J)J|twice = func(n) { n * 2 }; x = null; x = 1; twice(x)",
        "micro-en|call_LB_B|def f(a number, b bool) bool { return b; } var g [1]func (number, bool) bool = [f]; g[0](1, true);",
        "micro-en|final static Ljava/lang/Object; a|var a [9]number; def f() { a[0] = 1; } f();",
        "micro-en|LOOKUPSWITCH|var n number; n = n; if n == 1 { } else if n == 2 { } else if n == 3 { } else if n == 4 { n = 0; }",
        "micro-en|_loop(|var a [9]number; for x in a { for y in a { a[0] = y; } }"
      })
  void dataAndLoopsGetTheirFastPaths(String id, String fragment, String text) {
    assertOnlyIn(bytecode(id, text, DEFAULT), bytecode(id, text, UNOPTIMISED), fragment);
  }

  private static void assertOptimisedAway(String id, String text, String fragment) {
    assertOnlyIn(bytecode(id, text, UNOPTIMISED), bytecode(id, text, DEFAULT), fragment);
  }

  private static void assertOnlyIn(String having, String lacking, String fragment) {
    assertTrue(having.contains(fragment), having);
    assertFalse(lacking.contains(fragment), lacking);
  }

  private static String bytecode(String id, String text, CompileOptions options) {
    return Dump.bytecode(compile(session(id, options, MapNamespace.ofProgram()), text));
  }

  private static String lastEntry(CompileOptions options, String first, String second) {
    Session session = session("mlang", options, MapNamespace.ofEntries());
    session.execute(Source.of("", first));
    return Dump.bytecode(compile(session, second));
  }

  private static Executable compile(Session session, String text) {
    return session.compile(session.analyse(Source.of("main", text))).executable();
  }

  private static Session session(String id, CompileOptions options, Namespace globals) {
    return new Session(
        Programs.DIALECTS.get(id), options, globals, HostBuilder.bare(), Source.of("", ""));
  }
}
