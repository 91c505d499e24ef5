package lang.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import lang.core.Dialect;
import lang.core.internal.engine.Analysis;
import lang.core.internal.runtime.HostBuilder;
import lang.core.source.Source;
import lang.core.syntax.Lexeme;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What the front ends make of programs with slips in them. */
class DamagedSourceTest {
  @ParameterizedTest
  @CsvSource({
    "micro-ru, calculator.micro",
    "ticktock, bank.tt",
    "micro-en, sudoku.micro",
    "mlang, streams.mlang"
  })
  void aStrayCharacterAnywhereGivesJustOneError(String id, String example) throws IOException {
    Dialect dialect = Programs.DIALECTS.get(id);
    String text = Files.readString(Path.of("../examples", id, example));
    for (Lexeme token : dialect.grammar().lexemes(Source.of("", text))) {
      Source damaged =
          Source.of("", new StringBuilder(text).insert(token.span().start(), '§').toString());
      assertEquals(
          List.of(token.span().start()),
          Analysis.of(dialect, damaged, HostBuilder.bare()).errors().stream()
              .map(error -> error.span().start())
              .toList());
    }
  }

  /** The fuzzer's check, on a quick and repeatable sample: each case's program, cut and spliced. */
  @ParameterizedTest
  @MethodSource("lang.conformance.Programs#ids")
  void anyTextGivesAProgramOrADiagnostic(String id) {
    Random random = new Random(1);
    for (Case test : Suite.bundled()) {
      for (int round = 0; round < 5 && test.dialect().equals(id); round++) {
        String text = test.program();
        String damaged =
            text.substring(0, random.nextInt(text.length() + 1))
                + text.substring(random.nextInt(text.length() + 1));
        org.junit.jupiter.api.Assertions.assertDoesNotThrow(
            () -> FrontEndFuzzer.check(id, damaged.getBytes(UTF_8)), damaged);
      }
    }
  }
}
