package lang.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.coverage.Coverage;
import lang.core.internal.debug.Breakpoint;
import lang.core.internal.debug.Debugger;
import lang.core.internal.debug.Debugger.Resume;
import lang.core.internal.debug.Evaluator;
import lang.core.internal.debug.Pause;
import lang.core.internal.debug.PausedFrame;
import lang.core.internal.engine.Launch;
import lang.core.internal.engine.Observer;
import lang.core.internal.runtime.HostBuilder;
import lang.core.runtime.Context;
import lang.core.runtime.Host;
import lang.core.runtime.Threads;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Samples of debugging in the real dialects. A script says what to do at the stops, and notes what
 * they show.
 */
class DebuggingTest {
  @TempDir Path folder;
  private final List<String> seen = new ArrayList<>();
  private final Deque<String> script = new ArrayDeque<>();
  private Debugger debugger;
  private Path file;
  private int capacity = 1000;
  private Reader input = Reader.nullReader();

  @Test
  void aMethodSeesItsFieldsAndMethodsAndThoseAroundIt() {
    String program =
        """
        var n number = 100;
        def A {
          var n number = 3;
          def twice() number { return 2 * n; }
          def B {
            def hi() {
              println(n);
            }
          }
          var b B;
        }
        var a A;
        a.b.hi();
        """;
    assertEquals(
        "9",
        debug("a.cro", program, "break 7 n == 3", "CONTINUE", "hover n", "n = 9", "twice() + 1"));
    assertSeen("1", "7", "3", "9", "19");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      value = {
        "a.cro¦var g number = 1; def bump() { g = g + 1; } def f(n number) number { def get() number { return n; }~return get() + g; }~println(f(1));",
        "a.mlang¦g = 1; f = func(n) { get = func() { n };~get() + g }~print(f(1))"
      })
  void anAssignmentTakesEffectInEveryClosure(String name, String program) {
    assertEquals(
        "42",
        debug(
            name, program.replace('~', '\n'), "break 2", "CONTINUE", "n = 30", "g = 12", "get()"));
    assertSeen("1", "2", "30", "12", "30");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      value = {
        "a.mlang¦x = 1~print(x)¦y = 2¦there is no variable y",
        "a.mlang¦x = 1~print(x)¦x = true¦another kind of value",
        "a.cro¦var x number = 1;~println(x);¦var x number = 2¦cannot define x again",
        "a.micro¦let x 1;~outln str x¦let x 2;¦cannot define x again"
      })
  void aChangeThatTheProgramWouldNotSeeIsRefused(
      String name, String program, String change, String reason) {
    assertEquals("1", debug(name, program.replace('~', '\n'), "STEP_OVER", change));
    assertTrue(seen.get(2).contains(reason), seen.toString());
  }

  @Test
  void aHoverRunsNoThunk() {
    assertEquals(
        "a",
        debug(
            "a.micro",
            "fn greet() outln \"no\";\nlet h # \"x\" , 7 [] {};\noutln \"a\"",
            "break 3",
            "CONTINUE",
            "hover h.x[0]",
            "hover greet"));
    assertEquals("7", seen.get(2));
    assertTrue(seen.get(3).startsWith("<closure"));
  }

  @Test
  void steppingOutStopsInTheCallerWithTheResultAndSteppingOverEntersNoSibling() {
    String program =
        "def g(n number) number {\nreturn n * 2; }\ndef h(n number) number {\nreturn n + 1; }\nprintln(h(g(1)));\nprintln(h(g(2)));\nprintln(0);";
    debug(
        "a.cro",
        program,
        "STEP_IN",
        "STEP_OUT",
        "STEP_IN",
        "STEP_BACK",
        "STEP_OVER",
        "STEP_IN",
        "STEP_OVER");
    assertSeen("5", "2", "5 returned 2", "4", "5 returned 2", "6", "2", "7");
  }

  @Test
  void steppingOutOfATailCallYieldsItsResultAndNotThatOfACallback() {
    String program =
        "let map:2 load \"std/list/map\";\nfn f(xs)\nmap xs fn(x) + x 0.5;;\nlet ys f , 1 , 2 [];\nys";
    debug("a.micro", program, "function f", "CONTINUE", "STEP_OUT");
    assertSeen("1", "3", "4 returned [1.5, 2.5]");
  }

  @Test
  void aCallerIsShownAtItsOwnLineAfterAContinuedCall() {
    debug(
        "a.cro",
        "def f(n number) number {\nreturn n; }\nf(\nf(1));",
        "STEP_OVER",
        "STEP_IN",
        "lines",
        "break 2",
        "CONTINUE",
        "lines");
    assertSeen("3", "4", "2", "[2, 4]", "2", "[2, 3]");
  }

  @Test
  void steppingOutLeavesTheChosenFrameAndAFunctionCanBeCalledLevel() {
    String program =
        "level = func(n) {\nif (n == 0) { 0 } else { 1 + level(n - 1) } }\nprint(level(3))";
    debug(
        "a.mlang",
        program,
        "function level",
        "CONTINUE",
        "CONTINUE",
        "CONTINUE",
        "delete",
        "choose 1",
        "STEP_OUT",
        "STEP_OUT",
        "STEP_BACK");
    assertSeen("1", "2", "2", "2", "2 returned 2", "3 returned 3", "2 returned 2");
  }

  @Test
  void goingBackToABreakpointStopsInNoBranchThatNeverRan() {
    String program = "var n number;\nif n > 0 {\nn = 1;\nn = 2;\n} else {\nn = 3;\nn = 4;\n}";
    debug(
        "a.cro",
        program,
        "STEP_OVER",
        "n = 9",
        "break 3",
        "break 6",
        "CONTINUE",
        "STEP_OVER",
        "CONTINUE_BACK",
        "TERMINATE");
    assertSeen("1", "2", "9", "3", "4", "2");
  }

  @Test
  void goingBackSaysThatAnAssignmentIsDropped() {
    debug(
        "a.mlang",
        "k = 1\nif (k == 1) { 1 } else { 2 }\n3\n4",
        "STEP_OVER",
        "k = 2",
        "STEP_OVER",
        "STEP_OVER",
        "STEP_OVER",
        "STEP_BACK",
        "warning");
    assertSeen(
        "1",
        "2",
        "2",
        "2",
        "3",
        "4",
        "3",
        "your assignments are dropped, so the program may have come here by another course");
  }

  @Test
  void anExpressionLoadsAFileAsTheProgramWould() throws IOException {
    Files.writeString(folder.resolve("lib.micro"), "outln \"runs\" 7");
    assertEquals("runs", debug("a.micro", "load \"lib\"\n0", "STEP_OVER", "load \"lib\""));
    assertSeen("1", "2", "7");
  }

  @Test
  void aLoopOverAnArrayReturnsToItsHeader() {
    debug(
        "a.cro",
        "for x in [1, 2] {\nprintln(x);\n}\nprintln();",
        "STEP_OVER",
        "STEP_OVER",
        "STEP_OVER",
        "STEP_OVER",
        "STEP_OVER");
    assertSeen("1", "2", "1", "2", "1", "4");
  }

  private static final String ACTORS =
      """
      actor A() state __initialization__() message __initialize__()
        let x = 7
        sleep(0.2)
        outln("a") ; ; ;
      actor B() state __initialization__() message __initialize__()
        outln("b") ; ; ;
      """;

  @Test
  void aStepEndsInItsActorInBothDirections() {
    assertEquals(
        "b\na",
        debug(
            "a.tt",
            ACTORS,
            "STEP_OVER",
            "STEP_OVER",
            "break 4",
            "CONTINUE_BACK",
            "CONTINUE",
            "STEP_BACK"));
    assertSeen("2", "3", "4", "2", "4", "3", "4");
  }

  @Test
  void aSleeperHasItsLineAndItsVariables() {
    debug("a.tt", ACTORS, "break 6", "CONTINUE", "task 0");
    assertSeen("2", "6", "A 1 in __initialization__ at 3 x=7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      value = {
        "a.micro¦outln \"a\"~sleep 1000",
        "a.micro¦outln \"a\"~inln nil",
        "a.tt¦actor A() state __initialization__() message __initialize__() outln(\"a\")~sleep(1000) ; ; ;",
        "a.tt¦actor A() state __initialization__() message __initialize__() outln(\"a\")~inln(-1) ; ; ;"
      })
  void aPauseStopsASleepOrARead(String name, String program) throws IOException {
    input = new java.io.PipedReader(new java.io.PipedWriter());
    assertEquals(
        "a",
        debug(
            name,
            program.replace('~', '\n'),
            "STEP_OVER",
            "pause soon",
            "CONTINUE",
            "STEP_BACK",
            "TERMINATE"));
    assertSeen("1", "2", "2", "2");
  }

  @Test
  void aReplaySeesTheSameInputTimesAndRandomNumbersAlsoFromAnError() {
    input = new StringReader("first\nsecond\n");
    String program = "let all , inln nil , time , random [];\noutln head all\n/ 1 nil";
    assertEquals(
        "first",
        debug(
            "a.micro",
            program,
            "CONTINUE",
            "hover all",
            "STEP_BACK",
            "STEP_BACK",
            "hover all",
            "TERMINATE"));
    assertSeen("1", "3", seen.get(2), "3", "2", seen.get(2));
  }

  @Test
  void hitCountsAndLogPointsSurviveGoingBack() {
    String program = "var i number;\nfor i < 4 {\ni = i + 1;\n}";
    debug(
        "a.cro",
        program,
        "hits 3 %2",
        "log 2 i is {i}",
        "CONTINUE",
        "CONTINUE",
        "CONTINUE_BACK",
        "i",
        "CONTINUE",
        "i");
    assertSeen("1", "i is 0", "i is 1", "3", "i is 2", "i is 3", "3", "3", "1", "3", "3", "i is 4");
  }

  @Test
  void goingBackDropsAChangeAndReturnsToItIfTheCourseDiffers() {
    String program = "var n number;\nif n > 0 {\nprintln(n);\nprintln(5);\n}\nprintln(6);";
    assertEquals(
        "9\n6",
        debug("a.cro", program, "STEP_OVER", "n = 9", "STEP_OVER", "STEP_OVER", "STEP_BACK", "n"));
    assertSeen("1", "2", "9", "3", "4", "2", "0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      value = {"time¦clock", "inln nil¦characters"})
  void pastTheLimitGoingBackIsRefusedAndTheRunGoesOn(String reading, String reason) {
    capacity = 10;
    input = new StringReader("line\n".repeat(10_000));
    String program = "fn f(n) if n fn() " + reading + " f - n 1; 0;\nf 10000\noutln \"end\"";
    assertEquals("end", debug("a.micro", program, "break 3", "CONTINUE", "STEP_BACK"));
    assertTrue(
        seen.get(2).startsWith("cannot go back") && seen.get(2).contains(reason), seen.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      value = {
        "a.micro¦fn pick(c) if c \"yes\" \"no\"; pick 1 pick 1",
        "a.cro¦def f() { if 1 { } } f(); f();",
        "a.mlang¦f = func() { if (true) { 1 } }; f(); f()",
        "a.tt¦actor A() state __initialization__() message __initialize__() send m() send m() ; message m() when => true sleep(0) ; ; ; ;"
      })
  void coverageCountsABranchThatNeverRan(String name, String program) {
    Coverage coverage = new Coverage();
    run(name, program, coverage);
    assertEquals(
        List.of("BRDA:1,0,0,2", "BRDA:1,0,1,0", "BRF:2", "BRH:1"),
        coverage.lcov().lines().filter(line -> line.startsWith("BR")).toList());
  }

  private void assertSeen(String... expected) {
    assertEquals(List.of(expected), seen);
  }

  /** Yields the program's output. It stops on entry, and runs on when the commands are used up. */
  private String debug(String name, String program, String... commands) {
    script.addAll(List.of(commands));
    debugger =
        new Debugger(
            new Debugger.Client() {
              @Override
              public Resume stopped(Pause pause) {
                seen.add(
                    frame(pause).span().line()
                        + pause.result().map(result -> " returned " + result.text()).orElse(""));
                Resume resume = null;
                while (resume == null) {
                  try {
                    resume = script.isEmpty() ? Resume.CONTINUE : obey(script.remove(), pause);
                  } catch (UsageError | Evaluator.Failure refusal) {
                    seen.add(refusal.getMessage());
                  }
                }
                return resume;
              }

              @Override
              public void logged(String message, Context context) {
                seen.add(message);
              }
            },
            capacity);
    debugger.stopOnEntry();
    return run(name, program, debugger);
  }

  private Resume obey(String command, Pause pause) {
    if (command.matches("[A-Z_]+")) {
      pause.require(Resume.valueOf(command));
      return Resume.valueOf(command);
    }
    String[] words = (command + " ").split(" ", 3);
    switch (words[0]) {
      case "break" -> breakAt(words[1], words[2].strip(), "", "");
      case "hits" -> breakAt(words[1], "", words[2], "");
      case "log" -> breakAt(words[1], "", "", words[2].strip());
      case "function" ->
          debugger.breakpoints.add(new Breakpoint.Request(new Breakpoint.Function(words[1]), ""));
      case "delete" -> debugger.breakpoints.removeIf(any -> true);
      case "choose" -> pause.chooseFrame(Integer.parseInt(words[1]));
      case "warning" -> seen.add(pause.warning().orElse(""));
      case "hover" -> seen.add(frame(pause).lookUp(words[1]).orElseThrow().text());
      case "lines" ->
          seen.add(pause.frames().map(frame -> frame.span().line()).toList().toString());
      case "pause" -> pauseOnceResumed(Thread.currentThread());
      case "task" -> {
        PausedFrame idle = pause.framesOf(Integer.parseInt(words[1])).findFirst().orElseThrow();
        seen.add(
            idle.function() + " at " + idle.span().line() + " x=" + idle.evaluate("x + 0").text());
      }
      default -> seen.add(frame(pause).evaluate(command).text());
    }
    return null;
  }

  private void pauseOnceResumed(Thread program) {
    Threads.start(
        "pauser",
        () -> {
          while (program.getState() != Thread.State.TIMED_WAITING) {
            LockSupport.parkNanos(1_000_000);
          }
          debugger.pause();
        });
  }

  private void breakAt(String line, String condition, String hits, String message) {
    debugger.breakpoints.add(
        new Breakpoint.Request(
            new Breakpoint.Line(file, Integer.parseInt(line)), condition, hits, message));
  }

  private static PausedFrame frame(Pause pause) {
    return pause.framesOf(pause.focus()).findFirst().orElseThrow();
  }

  private String run(String name, String program, Observer observer) {
    file = folder.resolve(name);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Host host =
        new HostBuilder().with(Host.Trait.FILES).with(new Host.Streams(input, out, out)).build();
    new Launch(
            Programs.DIALECTS,
            name.endsWith(".micro") ? "micro-ru" : null,
            host,
            CompileOptions.DEFAULT,
            List.of(),
            List.of(observer))
        .run(Source.of(name, file, program));
    return out.toString(UTF_8).strip().replace(" \n", "\n");
  }
}
