package lang.core.internal.editing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Diagnostic.Fix;
import lang.core.source.Source;
import lang.core.source.Span;
import org.junit.jupiter.api.Test;

class QuickFixesTest {
  private final Span name = Source.of("", "totl = 1").span(0, 4);
  private final Diagnostic error = Diagnostic.error(name, "unknown name");

  @Test
  void aSuggestionReplacesTheMarkedText() {
    assertEquals(
        Optional.of(new Fix(name, "total")),
        QuickFixes.of(error.suggest("totl", List.of("total"), null)));
  }

  @Test
  void aStatedFixComesBeforeASuggestion() {
    error.suggest("totl", List.of("total"), null).fix(name.after(), "2");
    assertEquals(Optional.of(new Fix(name.source().span(4, 4), "2")), QuickFixes.of(error));
  }

  @Test
  void otherHelpIsNoFix() {
    assertEquals(Optional.empty(), QuickFixes.of(error.help("declare it with `let`")));
  }
}
