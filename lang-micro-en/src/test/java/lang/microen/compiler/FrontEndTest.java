package lang.microen.compiler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Dump;
import lang.core.internal.runtime.HostBuilder;
import lang.core.source.Source;
import lang.microen.MicroEn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checker's rules, and what the lowering makes of its findings. */
class FrontEndTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "var n number = \"five\";|type mismatch expected number found string",
        "def f() number { if true { return 1; } }|missing return",
        "const c number = 1; c = 2;|value cannot be assigned to constant c",
        "def f() [1]number { var a [1]number; return a; }|returning a local value of type array [1]number",
        "def S { var s S; }|recursive definition of struct S",
        "def P { } var p P; { def P { } var q P = p; }|type mismatch: expected struct P found the earlier struct P",
        "def P { } var p P; { def P { } var q P; p = q; }|type mismatch: expected the earlier struct P found struct P",
        "break;|break outside a loop"
      })
  void eachMistakeIsOneError(String text, String message) {
    assertEquals(
        List.of(message), analysis(text).errors().stream().map(Diagnostic::message).toList());
  }

  @Test
  void constantsAndLengthsAreKnownBeforeTheRun() {
    assertTrue(
        ir("const n number = 6 * 7; var a [n + 1]number; println(n, len(a));")
            .contains("println(42, 43)"));
  }

  @Test
  void onlyACallThroughABareFuncIsCheckedWhenItRuns() {
    assertTrue(ir("def f() { } var g func = f; g();").contains("checkCall"));
    assertFalse(ir("def f() { } var g func () = f; g();").contains("checkCall"));
  }

  private static String ir(String text) {
    return Dump.stage("ir", analysis(text));
  }

  private static Analysis analysis(String text) {
    return Analysis.of(new MicroEn(), Source.of("main", text), HostBuilder.bare());
  }
}
