package lang.core.internal.editing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import lang.core.internal.engine.Analysis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A rename reaches every use of one symbol, and never changes what a name means. */
class RenamingTest {
  private static final String TEXT = "let x = 1\nlet y = x\nfun f x { x + y }\nf x\n";

  @Test
  void aNamesakeInAnotherScopeIsLeftAlone() {
    assertEquals(Optional.empty(), renaming("x").obstacle("z"));
    assertEquals("let z = 1\nlet y = z\nfun f x { x + y }\nf z\n", renaming("x").renamed("z"));
  }

  @ParameterizedTest
  @CsvSource({
    "y, x, already means something",
    "x, y, already means something",
    "x, 7, is not a name",
    "x, a b, is not a name"
  })
  void aNameThatCannotServeIsRefused(String from, String to, String reason) {
    assertTrue(renaming(from).obstacle(to).orElseThrow().contains(reason));
  }

  private static Renaming renaming(String name) {
    Analysis analysis = new ToyDialect().analyse(TEXT);
    return new Renaming(
        analysis,
        analysis.topLevel().stream()
            .filter(symbol -> symbol.name().equals(name))
            .findFirst()
            .orElseThrow());
  }
}
