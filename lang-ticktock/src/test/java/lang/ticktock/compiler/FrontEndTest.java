package lang.ticktock.compiler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Dump;
import lang.core.internal.runtime.HostBuilder;
import lang.core.source.Source;
import lang.ticktock.TickTock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checker's rules for a handler, and which handlers the lowering makes replayable. */
class FrontEndTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "outln(x)|unknown identifier x",
        "when => true let x = 1 ; outln(x)|unknown identifier x",
        "set gone()|unknown state gone",
        "return outln(1)|unreachable command after return",
        "set __initialization__() set __initialization__()|second set in one block"
      })
  void eachMistakeIsOneError(String commands, String message) {
    assertEquals(
        List.of(message), analysis(commands).errors().stream().map(Diagnostic::message).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"outln(\"a\")|false", "outln(\"a\") sleep(1)|true", "let f = outln f(\"a\")|true"})
  void onlyAHandlerThatMayWaitKeepsAJournal(String commands, boolean journals) {
    assertEquals(journals, Dump.stage("ir", analysis(commands)).contains("Journal."));
  }

  @Test
  void anOperatorCallsWhatItsNameMeansThere() {
    assertTrue(Dump.stage("ir", analysis("1 + 2")).contains("__add__(1.0, 2.0)"));
    assertTrue(Dump.stage("ir", analysis("let __add__ = __mul__ 1 + 2")).contains("callValue"));
  }

  private static Analysis analysis(String commands) {
    String text =
        "actor A() state __initialization__() message __initialize__() " + commands + " ; ; ;";
    return Analysis.of(new TickTock(), Source.of("main", text), HostBuilder.bare());
  }
}
