package lang.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The fuzzer's check, on a quick and repeatable sample: every case's program, cut and spliced. */
class DamagedSourceTest {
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
