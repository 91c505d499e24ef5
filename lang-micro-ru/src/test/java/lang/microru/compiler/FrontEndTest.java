package lang.microru.compiler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Dump;
import lang.core.internal.runtime.HostBuilder;
import lang.core.source.Source;
import lang.microru.MicroRu;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How calls are found, and which thunks and packs the lowering does without. */
class FrontEndTest {
  @Test
  void aritiesGroupTheEntities() {
    assertEquals("outln(str(-(*(2.0, 3.0), 1.0)))", ir("outln str - * 2 3 1").strip());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\0',
      value = {
        "+ 1|not enough arguments: `+` takes 2, found 1",
        "let x x;|unknown function \"x\"",
        "fn f(g:2) g 1;|not enough arguments: `g` takes 2, found 1"
      })
  void eachMistakeIsOneError(String text, String message) {
    assertEquals(
        List.of(message), analysis(text).errors().stream().map(Diagnostic::message).toList());
  }

  @Test
  void aThunkThatIsForcedWhereItStandsIsNoClosure() {
    assertFalse(ir("if random fn() 1; fn() 2;").contains("an unnamed fn"));
    assertTrue(ir(">@ fn() 1;").contains("an unnamed fn"));
  }

  @Test
  void onlyAFunctionThatIsUnpackedGetsATwin() {
    String down = "fn down(n) if n >@ fn() down - n 1; 0; ";
    assertTrue(ir(down + "<<@ down 9").contains("down_unpacking"));
    assertFalse(ir(down + "down 9").contains("down_unpacking"));
  }

  private static String ir(String text) {
    return Dump.stage("ir", analysis(text));
  }

  private static Analysis analysis(String text) {
    return Analysis.of(new MicroRu(), Source.of("main", text), HostBuilder.bare());
  }
}
