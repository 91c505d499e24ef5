package lang.core.internal.editing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import lang.core.source.Source;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DocCommentTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "# One.~#Two.~let x = 1|One.~Two.",
        "# Far.~~# Near.~let x = 1|Near.",
        "# Apart.~~let x = 1|''",
        "let y = 2 # Of y.~let x = 1|''"
      })
  void onlyTheLinesJustAboveCount(String text, String comment) {
    Source source = Source.of("", text.replace('~', '\n'));
    int at = text.lastIndexOf('x');
    assertEquals(
        comment.replace('~', '\n'),
        DocComment.above(source.span(at, at + 1), new ToyDialect().grammar()));
  }
}
