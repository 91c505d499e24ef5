package lang.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The debugger's prompt, the profiler, coverage, the search and the formatter, as commands. */
class ObservingIT extends EndToEnd {
  /**
   * {@code heavy} does nine times the work of {@code light}; both are small enough for HotSpot to
   * inline.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      value = {
        "cro¦def heavy(x number) number { return x % 7001 HEAVY; } def light(x number) number { return x % 7001 LIGHT; } var x number = 1; for { x = heavy(light(x)); if x < 0 { println(x); } }¦* 48271 % 65521",
        "mlang¦heavy = func(x) { x HEAVY }; light = func(x) { x LIGHT }; f = func(x) { f(heavy(light(x))) }; print(f(99999))¦* 65521 / 65519 * 65519 / 65521",
        "micro¦fn heavy(x) HEAVY x; fn light(x) LIGHT x; fn f(x) f heavy light x; outln str f 2¦sqrt + 3",
        "tt¦actor A() state __initialization__() message __initialize__() send heavy(2) ; message heavy(x) send light(x HEAVY) ; message light(x) send heavy(x LIGHT) ; ; ;¦/ 1.1 / 0.9 / 1.01 / 1.1 / 0.9 / 1.01 / 1.1 / 0.9 / 1.01"
      })
  void theProfilerBlamesTheCostlyFunction(String extension, String program, String work) {
    String file =
        here.write(
            "p." + extension,
            program.replace("HEAVY", (work + " ").repeat(9)).replace("LIGHT", work));
    here.failure("lang run --timeout 2.5 --profile folded " + file, 124, "heavy");
    assertTrue(samplesIn("heavy") > 2 * samplesIn("light"), here.read("folded"));
    assertFalse(here.read("folded").matches("(?s).*(java|lang\\.).*"));
  }

  private long samplesIn(String function) {
    return here.read("folded")
        .lines()
        .filter(stack -> stack.contains(function))
        .mapToLong(stack -> Long.parseLong(stack.substring(stack.lastIndexOf(' ') + 1)))
        .sum();
  }

  @Test
  void namesInAFlameGraphStayText() throws Exception {
    here.write("p.micro", "fn <&>(x) <&> sqrt + 3 x; outln str <&> 2");
    here.failure("lang run --timeout 1.5 --profile p.svg p.micro", 124, "<&>");
    assertTrue(
        javax.xml.parsers.DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(here.folder().resolve("p.svg").toFile())
            .getDocumentElement()
            .getTextContent()
            .contains("<&>"));
  }

  @Test
  void unnamedFunctionsAreToldApartAndADeepStackIsMarkedAsCut() {
    here.write(
        "p.mlang",
        """
        spin = func(n, f) { spin(f(n), func(x) { x * 7 / 5 / 3 + 11 }) }
        other = func(n) { if (n == 0) { 0 } else { spin(n, func(x) { x / 3 }) } }
        down = func(n) { if (n == 0) { other(9) } else { down(n - 1) + 1 } }
        down(5000)
        """);
    here.failure("lang run --timeout 2 --profile folded p.mlang", 124, "callers are cut off");
    assertTrue(samplesIn("(callers cut off);") > 0, here.read("folded"));
    assertTrue(samplesIn("an unnamed function at p.mlang:1") > 0, here.read("folded"));
  }

  /** HotSpot's first compiler makes the largest frames, and a busy machine stays with it long. */
  @Test
  void aMillionCallsFitUnderTheDebuggerBeforeTheyAreOptimised() {
    here.write("p.micro", "fn depth(n) if n fn() ++ depth -- n; 0;\noutln str depth * 1000 1000");
    String command = "echo continue | LANG_JAVA_OPTIONS=-XX:TieredStopAtLevel=3 lang debug p.micro";
    assertTrue(here.output(command).contains("1000000"));
  }

  @Test
  void thePromptHasGdbsCommandsAndSharesItsPipeWithTheProgram() {
    here.write("p.mlang", "f = func(n) {\nn * 2 }\nx = read()\nprint(f(x))\nprint(0)");
    assertEquals(
        List.of(
            "breakpoint 1 at p.mlang:2",
            "breakpoint 1",
            "breakpoint 1 in f at p.mlang:2, hit 1 time",
            "21",
            "(f returned) = 42",
            "42",
            "(f returned) = 42",
            "breakpoint 1",
            "5",
            "10",
            "0"),
        here.output(
                "printf '%s\\n' 'b f' c 21 'info b' 'frame 1' 'p x' down fin n rn rn rn run 5 'p n' c | lang debug p.mlang | grep -v '^in \\|-->\\||'")
            .lines()
            .map(String::strip)
            .toList());
  }

  @Test
  void aHandlerThatSleepsCountsAndStopsOnce() {
    here.write(
        "p.tt",
        "actor A() state __initialization__() message __initialize__()\nout(\"a\")\nsleep(0)\nsleep(0)\nwhen => 0\nout(\"b\") ;\nhead([]) ; ; ;");
    here.failure("lang run --coverage p.info p.tt", 1, "coverage: ");
    assertEquals(
        "DA:2,1 DA:3,1 DA:4,1 DA:5,1 DA:6,0 DA:7,1",
        here.output("grep '^DA:[2-9]' p.info | xargs"));
    assertEquals(
        "2 3 4 5 7 7",
        here.run(
                "yes next | head -20 | lang debug p.tt 2>&1 | sed -n 's/.*--> p.tt:\\([0-9]*\\).*/\\1/p' | xargs")
            .out()
            .strip());
  }

  @Test
  void aBadOrEndlessExpressionLeavesTheProgramAsItWas() {
    here.write("p.mlang", "spin = func() { spin() }\nx = 5\nprint(x)");
    assertTrue(
        here.run(
                "printf 'b 3 if x == 5\\nc\\np spin()\\np 1/0\\np x + 1\\nc\\n' | lang debug p.mlang 2>&1")
            .out()
            .matches("(?s).*stopped after.*by zero.*\n6\n5 \n"));
  }

  @Test
  void exploreHasAStatusForEachVerdict() {
    here.write(
        "a.tt",
        "actor A() state __initialization__() message __initialize__() send m(0) ; message m(n) exit(n) ; ; ;\nactor B() state __initialization__() message __initialize__() send m(7) ; ; ;");
    String report = here.failure("lang explore a.tt", 1, "");
    assertTrue(report.startsWith("outcome 1 fails with status 7"), report);
    here.failure(
        report.lines().filter(line -> line.contains("lang run")).findFirst().orElseThrow(), 7, "");
    assertTrue(here.read("trace.mmd").contains("m(7)"));
    assertTrue(
        here.failure(
                "lang explore --format json --max-steps 50 " + here.program("tt", "send m(x + 1)"),
                124,
                "")
            .startsWith("{\"complete\":false"));
    here.failure("lang explore " + here.program("cro", ""), 2, "nothing to explore");
  }

  @Test
  void fmtLeavesAFileWhoseMeaningWouldChangeAndGoesOn() {
    String lang = Modules.installIn(here);
    String text = "a = 1\n  b = 2\n";
    here.write("a.mod", text);
    here.write("b.mlang", "x=1");
    here.failure(lang + "fmt a.mod b.mlang", 1, "--> a.mod:");
    assertEquals(text, here.read("a.mod"));
    assertEquals("x = 1", here.read("b.mlang").strip());
    assertEquals("", here.failure(lang + "fmt --lang modules - <a.mod", 1, "change the meaning"));
  }

  @Test
  void fmtKeepsEncodingModeAndLinks() {
    here.output(
        "printf 'x=1\\r\\n' | iconv -t UTF-16 >a.mlang; printf 'x = 1\\r\\n' | iconv -t UTF-16 >a.want; chmod 751 a.mlang; ln -s a.mlang soft");
    here.output(
        "printf 'println( 1 ); // \\377\\n' >b.cro; printf 'println(1); // \\377\\n' >b.want; ln b.cro hard; echo 'x = (' >c.mlang");
    assertEquals("a.mlang\nb.cro", here.failure("lang fmt --check a.mlang b.cro", 1, ""));
    here.failure("lang fmt --lang mlang soft c.mlang", 1, "c.mlang:1");
    assertEquals(
        "751\nx = (",
        here.output(
            "lang fmt b.cro && cmp a.mlang a.want && cmp hard b.want && test -L soft && stat -c %a a.mlang && cat c.mlang"));
    assertEquals("x = 1", here.output("echo x=1 | lang fmt --lang mlang -"));
  }

  @Test
  void theExamplesAreFormatted() {
    Plugins.copyTo(here);
    assertEquals(
        "",
        here.output(
            "LANG_PLUGINS=calc.jar:lox.jar:minipy.jar lang fmt --check \"$INSTALL/examples\""));
  }
}
