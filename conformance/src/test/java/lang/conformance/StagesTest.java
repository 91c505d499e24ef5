package lang.conformance;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Dump;
import lang.core.internal.engine.StaticErrors;
import lang.core.internal.runtime.HostBuilder;
import lang.core.internal.stages.JsonDump;
import lang.core.internal.stages.Page;
import lang.core.source.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code lang dump} shows as JSON and on the page. A browser's part is tested in Chromium. */
class StagesTest {
  /** A piece is matched by its name if it has one, since that lies within its extent. */
  private static final Pattern PIECE =
      Pattern.compile("data-(?:at|name)=\"(\\d+)-(\\d+)\"(?! data-name)[^>]*>([^<]*)");

  /** Each program has the chosen expression between « and ». Blanks are not compared. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mlang    | f = func(n) { (n - 1) * («n - 1») }; f(1)          | bytecode   | LLOAD 0 LDC 1L LSUB
          mlang    | f = func(n) { «(n - 1) * 2» }; f(1)                | inlining   | (lmul (lsub l0 1) 2)
          mlang    | f = func(n) { n - «1» + 1 }; f(1)                  | IR         | 1
          mlang    | x = 1; x = 2; «return x»                           | IR         | exit end with x
          mlang    | x = true; y = «if (x) { 1 } else { 2 }»            | IR         | if Operators.isTrue(x) then 1 else 2
          mlang    | x = true; if («x») { 1 } else { 2 }                | IR         | x
          mlang    | f = «func() { 7 }»; f()                            | IR         | function f() return: block 7
          micro-en | def f(n number) number { return «n - 1»; } f(1);   | bytecode   | LLOAD 0 LDC 1L LSUB
          micro-en | var a []number = [5, «0»];                         | IR         | 0
          micro-en | var i number; for i < 9 { «if i > 5 { break; }» }  | IR         | if Operators.greater(i, 5) then exit break with nothing else
          micro-en | var i number = 5; «i» = 7; println(i);             | IR         | i =
          micro-en | var i number = 5; «i» = 7; println(i);             | inference  | (store l0)
          micro-en | var i number = 5; «i» = 7; println(i);             | bytecode   | LSTORE 0
          micro-en | var b bool = true; «b» = false; b = true;          | IR         | b =
          mlang    | x = 1; «x» = 2; print(x)                           | source     | x
          mlang    | x = 1; «x» = 2; print(x)                           | IR         | x =
          mlang    | x = 1; «x» = null; print(x)                        | IR         | x =
          mlang    | f = func(«a», b) { a + b }                         | syntax tree | a
          micro-ru | fn f(n) * 2 «- n 1»; outln f 1                     | bytecode   | DLOAD 0 LDC 1.0D DSUB
          ticktock | actor A(n) state __initialization__() message m() outln(n * («n - 1»));;; | IR         | __sub__(Intrinsics.load(Actor.arguments(actor), 0), 1.0)
          """)
  void anExpressionMarksItsOwnPieces(String id, String text, String title, String expected) {
    assertEquals(dense(expected), marked(id, text, title));
  }

  @Test
  void eachSpecialisationIsMarked() {
    assertEquals(
        dense("(equal l0 1) (equal (to-ref b0) 1)"),
        marked("mlang", "f = func(n) { «n == 1» }; f(1); f(true)", "inference"));
  }

  @Test
  void anExpressionIsFollowedIntoThePartOfASplitMethod() {
    String filler = "n = n * 3 + 2 * n; n = n * 5 + 4 * n;\n".repeat(200);
    String text = "var n number;\n" + filler + "n = «n - 1»;\n" + filler;
    // The parts share the variable through their frame.
    assertEquals(dense("(lsub (read local$0 r0) 1)"), marked("micro-en", text, "splitting"));
  }

  /** So keeping origins changes no code, except in how ASM blanks out what is never reached. */
  @ParameterizedTest
  @CsvSource({"micro-en, queens.micro", "mlang, streams.mlang", "ticktock, bank.tt"})
  void thePageShowsWhatTheTextDumpsDo(String id, String file) throws IOException {
    Analysis analysis = analysis(id, Files.readString(Path.of("../examples", id, file)));
    String page = Page.of(analysis);
    assertEquals(Dump.stage("ast", analysis), text(column(page, "syntax tree")));
    assertEquals(Dump.stage("ir", analysis), text(column(page, "IR")));
    assertEquals(
        Dump.stage("bytecode", analysis).replace("ATHROW", "NOP"),
        text(column(page, "bytecode")).replace("ATHROW", "NOP"));
  }

  @Test
  void flatIsTheTreeAfterTheLastPass() {
    assertTrue(
        Dump.stage("flat", analysis("micro-ru", "fn f(n) - n 1; outln f 1"))
            .endsWith("f(d0): double\n  (dsub d0 1.0)\n"));
  }

  @Test
  void aTokensRangeCountsCodePoints() {
    assertEquals(
        dense("[{'category': 'string', 'text': '\\'😀\\'', %s}]".formatted(range(1, 4)))
            .replace('\'', '"'),
        dense(JsonDump.tokens(analysis("micro-ru", "\"😀\""))));
  }

  @Test
  void aNodeHasItsWholeRangeThoughItsRecordHasNone() {
    String infix =
        """
        {'kind': 'Infix', %s, 'fields': {
          'operator': {'name': '-', %s},
          'left': {'kind': 'Literal', %s, 'fields': {'value': 20}},
          'right': {'kind': 'Literal', %s, 'fields': {'value': 1}}}}"""
            .formatted(range(1, 9), range(6, 7), range(2, 4), range(8, 9));
    String json = dense(JsonDump.ast(analysis("mlang", "(20) - 1")));
    assertTrue(json.contains(dense(infix).replace('\'', '"')), json);
  }

  @Test
  void aDeepTreeIsWrittenWhole() {
    String json = JsonDump.ast(analysis("micro-ru", "++ ".repeat(9990) + "1"));
    assertEquals(9990, Pattern.compile("\"Call\"").matcher(json).results().count());
  }

  @Test
  void aBooleanLiteralShowsItsValueAndAFlagItsName() {
    String literals = Dump.stage("ast", analysis("mlang", "print(true, false)"));
    assertTrue(dense(literals).endsWith(dense("Literal true Literal false")), literals);
    String flags = Dump.stage("ast", analysis("micro-en", "const a number = 1; var b number;"));
    assertTrue(flags.contains("Declaration constant a\n") && flags.contains("Declaration b\n"));
  }

  @Test
  void nilIsNullAndInfinityIsAString() {
    assertTrue(dense(JsonDump.ast(analysis("mlang", "null"))).contains("{\"value\":null}"));
    String beyondDoubles = "9".repeat(400);
    assertTrue(dense(JsonDump.ast(analysis("micro-ru", beyondDoubles))).contains("\"Infinity\""));
  }

  @Test
  void anInvalidByteIsTheReplacementCharacter() {
    // A source keeps the byte 0xFF as this lone surrogate.
    String json = JsonDump.tokens(analysis("micro-ru", "\"a" + (char) 0xDCFF + "😀\""));
    assertTrue(json.contains("a\uFFFD😀"), json);
  }

  @Test
  void aBidiControlIsShownAndNotObeyed() {
    String override = Character.toString(0x202E);
    String page = Page.of(analysis("micro-en", "println(\"a" + override + "b\");"));
    assertFalse(page.contains(override));
    assertEquals("println(\"a\uFFFDb\");\n", text(column(page, "source")));
  }

  @Test
  void aCommentStandsForNothing() {
    assertEquals("println(1);", marked("micro-en", "«// One.\nprintln( // Two.\n1);»", "source"));
  }

  @Test
  void aTokenThatIsCutKeepsItsCode() {
    String page = Page.of(analysis("micro-en", "println(\"" + "😀".repeat(30_000) + "\");"));
    for (String title : List.of("syntax tree", "IR", "inference", "bytecode")) {
      // The string and its quotes follow the 8 characters of `println(`.
      assertTrue(column(page, title).contains("data-at=\"8-30010\""), title);
    }
  }

  @Test
  void staticErrorsAreThrown() {
    Analysis wrong = analysis("micro-en", "println(missing);");
    assertThrows(StaticErrors.class, () -> Page.of(wrong));
    assertThrows(StaticErrors.class, () -> JsonDump.ast(wrong));
  }

  @Test
  void anEmptyProgramHasAPage() {
    assertFalse(Page.of(analysis("mlang", "")).contains("id=\"notice\""));
  }

  /** The text of the pieces of a column that lie within the chosen part of the source. */
  private static String marked(String id, String text, String title) {
    int start = text.indexOf('«');
    int end = text.indexOf('»') - 1;
    String page = Page.of(analysis(id, text.replaceAll("[«»]", "")));
    return PIECE
        .matcher(column(page, title))
        .results()
        .filter(piece -> number(piece, 1) >= start && number(piece, 2) <= end)
        .map(piece -> dense(piece.group(3)))
        .collect(joining());
  }

  private static int number(MatchResult match, int group) {
    return Integer.parseInt(match.group(group));
  }

  private static String column(String page, String title) {
    int start = page.indexOf("<div>", page.indexOf("\"true\">" + title + " <small>"));
    return page.substring(start, page.indexOf("</div>\n</section>", start));
  }

  private static String text(String html) {
    return html.replaceAll("<[^>]*>", "")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&amp;", "&");
  }

  private static String range(int start, int end) {
    return "'range': {'start': {'line': 1, 'column': %d}, 'end': {'line': 1, 'column': %d}}"
        .formatted(start, end);
  }

  private static String dense(String text) {
    return text.replaceAll("\\s", "");
  }

  private static Analysis analysis(String id, String text) {
    return Analysis.of(Programs.DIALECTS.get(id), Source.of("main", text), HostBuilder.bare());
  }
}
