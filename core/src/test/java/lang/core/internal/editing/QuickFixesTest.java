package lang.core.internal.editing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import lang.core.diagnostic.Spelling;
import org.junit.jupiter.api.Test;

/** Quick fixes are read out of the help that the core words, so the two must stay in step. */
class QuickFixesTest {
  @Test
  void aSpellingSuggestionIsAReplacement() {
    assertEquals(
        Optional.of("total"),
        QuickFixes.replacementIn(Spelling.advice("totl", List.of("total"), null)));
  }

  @Test
  void otherAdviceIsNone() {
    assertEquals(Optional.empty(), QuickFixes.replacementIn("declare it with `let`"));
  }
}
