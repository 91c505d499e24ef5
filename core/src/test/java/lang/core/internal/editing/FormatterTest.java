package lang.core.internal.editing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import lang.core.internal.editing.ToyDialect.Indentation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The formatter's layout, and its refusal to change what a program means. */
class FormatterTest {
  @Test
  void itSetsIndentationBlanksAndEmptyLinesAndKeepsComments() {
    assertEquals(
        "fun f n {\n  let x = n + 1 #  why\n\n  x\n}",
        format(Indentation.NONE, "\n\n fun  f n{\nlet x=n+1   #  why\n\n\n\n      x\n   }"));
  }

  @Test
  void itKeepsLineEndsAndTheByteOrderMark() {
    assertEquals("\uFEFFlet x = 1\r\nx\r\n", format(Indentation.NONE, "\uFEFFlet x=1\r\n  x\r\n"));
  }

  @Test
  void anErrorThatIsNotOfSyntaxDoesNotStopIt() {
    assertEquals("let x = missing", format(Indentation.NONE, "\n let x=missing"));
  }

  /** A tilde stands for a line end. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "TOKEN_HOOK|a~    b~or~    c~|3:1",
        "PARSER|a~    b~or~    c~|3:1",
        "TREE_BUILDER|a~    b~c~|2:5",
        "CHECKER|a~    indented~|2:5",
        "LOWERING|a~b~    c~d~|3:5"
      })
  void significantIndentationIsRefusedWhereItWouldFirstMatter(
      Indentation stage, String text, String place) {
    Formatter.Refusal refusal =
        assertThrows(Formatter.Refusal.class, () -> format(stage, text.replace('~', '\n')));
    assertEquals("main.toy:" + place, refusal.error.span().toString());
  }

  @ParameterizedTest
  @EnumSource(names = {"TOKEN_HOOK", "PARSER"})
  void significantIndentationIsFormattedIfTheNestingStays(Indentation stage) {
    assertEquals("a\n  b\n    c\n\nd", format(stage, "a\n    b\n         c\n\n\n\nd"));
  }

  @Test
  void aGrammarWithIndentTokensKeepsItsBlocksAndTheirComments() {
    assertEquals(
        "a\n    b\n        c\n    # of b\n# of or\nor\n    d",
        format(Indentation.DECLARED, "a\n  b\n   c\n  # of b\n# of or\nor\n         d"));
  }

  @Test
  void blanksOnAHiddenChannelAreStillBlanks() {
    assertEquals("a {\n  b\n}", format(Indentation.HIDDEN_CHANNEL, "a  {\nb\n }"));
  }

  @Test
  void threeTokensThatWouldJoinAreRefusedThoughNoTwoOfThemWould() {
    Formatter.Refusal refusal =
        assertThrows(Formatter.Refusal.class, () -> format(Indentation.PARSER, "a . . .\n"));
    assertEquals("main.toy:1:3", refusal.error.span().toString());
  }

  private static String format(Indentation stage, String text) {
    return Formatter.format(new ToyDialect(stage).analyse(text), text);
  }
}
