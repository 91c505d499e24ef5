package lang.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import lang.core.Dialect;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Dump;
import lang.core.internal.engine.Session;
import lang.core.internal.runtime.ClassImage;
import lang.core.internal.runtime.Site;
import lang.core.runtime.Host;
import lang.core.source.Source;
import lang.core.symbol.Symbol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each optimisation, seen in the bytecode that it is there to produce. */
class PassesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mlang|fib(J)J|fib = func(n) { if (n < 2) { n } else { fib(n - 1) + fib(n - 2) } }; fib(9)",
        "micro-ru|fib(D)D|fn fib(n) if < n 2 n fn() + fib - n 1 fib - n 2;; fib 9"
      })
  void dynamicFunctionsGetUnboxedVersions(String id, String signature, String text) {
    assertTrue(bytecode(id, text, Host.bare()).contains("static " + signature));
    assertFalse(
        bytecode(id, text, Host.bare().with(Host.Trait.UNOPTIMISED))
            .contains("static " + signature));
  }

  @Test
  void anEntryCallsAnEarlierFunctionWithoutLookingItUp() {
    Dialect mlang = Programs.DIALECTS.get("mlang");
    Host host = Host.bare();
    Map<String, Symbol> globals = new HashMap<>();
    Source definition = Source.of("", "half = func(n) { n / 2 }");
    Analysis first = Analysis.of(mlang, definition, host, globals);
    new Session(mlang, host, definition).runEntry(first.unit(), first.compile(), globals);
    String code =
        Dump.stage("bytecode", Analysis.of(mlang, Source.of("", "half(8)"), host, globals));
    assertTrue(code.contains("static half(J)J"), code);
    assertFalse(code.contains("Cell."), code);
  }

  @Test
  void aFunctionThatIsPassedIsCalledDirectly() {
    String code =
        bytecode(
            "mlang",
            "twice = func(f, x) { f(f(x)) }; print(twice(func(x) { x + 1 }, 5))",
            Host.bare());
    assertFalse(code.contains("Closure.call"), code);
  }

  @Test
  void thunksInPlaceAndPackLoopsAllocateNothing() {
    String code =
        bytecode(
            "micro-ru", "fn down(n) if n >@ fn() down - n 1; fn() 0;; <<@ down 9", Host.bare());
    assertFalse(code.matches("(?s).*(Builtins\\.pack|extends \\S*Thunk).*"), code);
  }

  @Test
  void knownTailCallsNeedNoTrampoline() {
    String code =
        bytecode(
            "mlang",
            "even = func(n) { if (n) { odd(n - 1) } else { true } }; odd = func(n) { if (n) { even(n - 1) } else { false } }; even(9)",
            Host.bare());
    assertTrue(code.contains("_loop("), code);
    assertFalse(code.contains("TailCall.finish"), code);
  }

  @Test
  void onlyAVariableThatIsCapturedAndReassignedGetsACell() {
    String text =
        "def make(n number) func () number { def f() number { %s return n; } return f; } make(1)();";
    assertFalse(bytecode("micro-en", text.formatted(""), Host.bare()).contains("Cell_"));
    assertTrue(
        bytecode("micro-en", text.formatted("n = n + 1;"), Host.bare()).contains("Cell_LONG"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "true|for i <= 8 { a[i] = 1; i = i + 1; }",
        "true|for i < n { a[i] = 1; i = i + 2; }",
        "true|for item in a { }",
        "false|for i < 9 { a[i] = 1; i = i * 2; }",
        "false|for i < n { a[i] = 1; i = i + 1; n = n + 1; }",
        "false|for i < 9 { for { a[0] = 1; i = i + 1; } }"
      })
  void onlyCountersThatCannotOverflowAreInts(boolean narrowed, String loop) {
    String text = "var a [9]number; var i number; var n number = a[0]; " + loop;
    assertEquals(narrowed, bytecode("micro-en", text, Host.bare()).contains("IADD"));
  }

  @Test
  void comparisonsAreWrittenInPlace() {
    String code = bytecode("micro-en", "var i number = -1; for i < 9 { i = i + 1; }", Host.bare());
    assertTrue(code.contains("LCMP") && !code.contains("Operators.less"), code);
  }

  @Test
  void onlyCancellableRunsPoll() {
    assertFalse(bytecode("micro-en", "for { }", Host.bare()).contains("poll"));
    assertTrue(
        bytecode("micro-en", "for { }", Host.bare().with(Host.Trait.CANCELLABLE)).contains("poll"));
  }

  @Test
  void noMethodIsTooLargeForHotSpotToCompile() {
    String text =
        "var x number; for { " + "x = x * 3 + 1; if x == 5 { break; }\n".repeat(3000) + "}";
    int methods = 0;
    for (ClassImage image : analysis("micro-en", text, Host.bare()).compile().classes()) {
      for (Map<Integer, Site> calls : image.sites().values()) {
        methods++;
        assertTrue(calls.keySet().stream().allMatch(offset -> offset < 7900));
      }
    }
    assertTrue(methods > 10);
  }

  private static String bytecode(String id, String text, Host host) {
    return Dump.stage("bytecode", analysis(id, text, host));
  }

  private static Analysis analysis(String id, String text, Host host) {
    return Analysis.of(Programs.DIALECTS.get(id), Source.of("main", text), host, null);
  }
}
