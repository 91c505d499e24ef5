package lang.core.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import lang.core.diagnostic.Diagnostic;
import lang.core.source.Source;
import org.junit.jupiter.api.Test;

class RendererTest {
  @Test
  void showsBothPlacesAndTheHelp() {
    Source source = Source.of("demo", "one\ntwo three");
    Diagnostic error =
        Diagnostic.error(source.span(8, 13), "bad")
            .remark(source.span(0, 3), "see")
            .help("mend it");
    assertEquals(
        """
        error: bad
         --> demo:2:5
          |
        1 | one
          | --- see
        2 | two three
          |     ^^^^^
          = help: mend it
        """,
        new Renderer(false).render(error));
  }

  @Test
  void caretsLineUpUnderTabsAndWideCharacters() {
    List<String> lines = rendered("\t漢😀 x", 4);
    assertEquals(" --> demo:1:5", lines.get(1));
    assertEquals("1 |     漢😀 x", lines.get(3));
    assertEquals("  | " + " ".repeat(4 + 2 + 2 + 1) + "^", lines.get(4));
  }

  @Test
  void aLongLineIsCutAroundThePlace() {
    List<String> lines = rendered("a".repeat(5000) + "X" + "b".repeat(5000), 5000);
    assertTrue(lines.get(3).matches("1 \\| \\.\\.\\.a{1,80}Xb{1,80}\\.\\.\\."), lines.get(3));
    assertEquals(lines.get(3).indexOf('X'), lines.get(4).indexOf('^'));
  }

  @Test
  void aSourceCannotSendCommandsToTheTerminal() {
    assertFalse(rendered("\033[2J x", 5).get(3).contains("\033"));
  }

  private static List<String> rendered(String text, int offset) {
    return new Renderer(false)
        .render(Diagnostic.error(Source.of("demo", text).span(offset, offset + 1), "bad"))
        .lines()
        .toList();
  }
}
