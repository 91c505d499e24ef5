package lang.mlang.compiler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Dump;
import lang.core.internal.runtime.HostBuilder;
import lang.core.source.Source;
import lang.mlang.MLang;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the resolver proves, seen in its warnings and in the IR. */
class FrontEndTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x = 1; print(x)|false", "if (read()) { x = 1 } else { x = 2 }; print(x)|false",
        "if (read()) { x = 1 }; print(x)|true", "f = func() { x }; f(); x = 1|true",
        "f = func() { g() }; g = func() { f() }|false"
      })
  void aReadTestsAFlagOnlyIfItsVariableMayBeUnset(String text, boolean tests) {
    assertEquals(tests, Dump.stage("ir", analysis(text)).contains("_is_set"));
  }

  @Test
  void aNameThatNothingAssignsIsAWarningAndARunTimeError() {
    Analysis analysis = analysis("total = 1; print(totl)");
    Diagnostic warning = analysis.diagnostics().get(0);
    assertEquals(
        List.of("nothing assigns totl", List.of("did you mean `total`?")),
        List.of(warning.message(), warning.helps()));
    assertTrue(Dump.stage("ir", analysis).contains("identifier not found: totl"));
  }

  @Test
  void aBuiltinIsCalledDirectlyUnlessItIsShadowed() {
    assertTrue(Dump.stage("ir", analysis("sum(1, 2)")).contains("sum(1, 2)"));
    assertTrue(Dump.stage("ir", analysis("sum = func(a, b) { a }; sum(1, 2)")).contains("call"));
  }

  private static Analysis analysis(String text) {
    return Analysis.of(new MLang(), Source.of("main", text), HostBuilder.bare());
  }
}
