package lang.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reading case files, judging runs, and reporting. */
class CaseFormatTest {
  private static final String HEADER = "dialect: mlang\nextension: .mlang\n\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "print(1)|stdout\\n2|-2\\n+1",
        "print(1)|stdout-json\\n\"1\\u000a\"|standard output differs",
        "1|error|the status is 0, not 1",
        "1|exit 3|the status is 0, not 3",
        "1 / 0|error 1:1|the error is not at 1:1",
        "1 / 0|error\\noverflow|standard error lacks: overflow",
        "1|written out.txt\\n1|no such file",
        "x|warnings|warnings differs"
      })
  void aWrongResultFails(String program, String section, String fault) {
    Verdict verdict =
        run(HEADER + "=== a\n" + program + "\n--- " + section.replace("\\n", "\n") + "\n", 60_000);
    assertTrue(verdict.faults().contains(fault.replace("\\n", "\n")), verdict.faults());
    assertTrue(Reports.failure(verdict).contains("my.cases:4"));
  }

  @Test
  void anEndlessCaseRunsOutOfTime() {
    assertEquals(
        "no answer in 0.2 s",
        run("dialect: micro-en\nextension: .cro\n=== a\nfor { }\n", 200).faults());
  }

  @ParameterizedTest
  @CsvSource({
    "stdot, my.cases:6: unknown section",
    "file ../x, must stay in its own folder",
    "file /x, must stay in its own folder"
  })
  void aBadSectionIsRefused(String heading, String message) {
    UsageError error =
        assertThrows(
            UsageError.class,
            () ->
                CaseFile.parse(Source.of("my.cases", HEADER + "=== a\n1\n--- " + heading + "\n")));
    assertTrue(error.getMessage().contains(message), error.getMessage());
  }

  @Test
  void blanksAtTheEndOfAnExpectedErrorDoNotCount() {
    String test = "=== a\n1 / 0\n--- error\nzero 1 / 0 \t\n--- stderr\n1 / 0\u00a0\n";
    assertEquals("", run(HEADER + test, 60_000).faults());
  }

  @ParameterizedTest
  @CsvSource({
    "===\u00a0b, my.cases:6: `===` is followed by U+00A0 NO-BREAK SPACE",
    "===\tb, my.cases:6: `===` is followed by U+0009",
    "---\u2009stdout, my.cases:6: `---` is followed by U+2009 THIN SPACE"
  })
  void aHeadingWithAnOddBlankIsRefused(String heading, String message) {
    Source file = Source.of("my.cases", HEADER + "=== a\n1\n" + heading + "\n2\n");
    UsageError error = assertThrows(UsageError.class, () -> CaseFile.parse(file));
    assertTrue(error.getMessage().startsWith(message), error.getMessage());
  }

  @Test
  void theJunitReportKeepsTextAsText() throws Exception {
    String name = "<a href=\"x\">&]]>";
    String xml =
        Reports.junit(
            List.of(run(HEADER + "=== " + name + "\n1\n--- stdout\n</failure>\u0001\n", 60_000)),
            List.of(run(HEADER + "=== not run\n1\n", 60_000).test()));
    var document =
        javax.xml.parsers.DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(xml.getBytes(UTF_8)));
    assertEquals(
        List.of("2", "1", "0", "1"),
        Stream.of("tests", "failures", "errors", "skipped")
            .map(document.getDocumentElement()::getAttribute)
            .toList());
    assertEquals(1, document.getElementsByTagName("skipped").getLength());
    assertEquals(
        name,
        document
            .getElementsByTagName("testcase")
            .item(0)
            .getAttributes()
            .getNamedItem("name")
            .getNodeValue());
    assertTrue(
        document.getElementsByTagName("failure").item(0).getTextContent().contains("</failure>"));
  }

  private static Verdict run(String file, long millis) {
    return new CaseRunner(new InProcess(Programs.DIALECTS), Duration.ofMillis(millis))
        .run(CaseFile.parse(Source.of("my.cases", file)).get(0));
  }
}
