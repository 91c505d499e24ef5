package lang.core.internal.debug;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import lang.core.internal.debug.Debugger.Resume;
import lang.core.internal.editing.ToyDialect;
import lang.core.internal.engine.Outcome;
import lang.core.source.Source;
import org.junit.jupiter.api.Test;

/**
 * Breakpoints, stepping, frames and expressions, with a client that notes what it sees at each
 * pause.
 */
class DebuggerTest {
  private static final Path FILE = Path.of("main.toy");
  private static final String PROGRAM =
      """
      let base = 10
      fun plus n {
        # no code
        let sum = n + base
        sum
      }
      let a = plus 1
      let b = plus 2
      a + b
      """;

  private final List<String> seen = new ArrayList<>();
  private final Deque<Resume> resumes = new ArrayDeque<>();
  private Function<Pause, String> look =
      pause -> pause.reason + " " + innermost(pause).span().line();
  private final Debugger debugger =
      new Debugger(
          pause -> {
            seen.add(look.apply(pause));
            return resumes.isEmpty() ? Resume.CONTINUE : resumes.remove();
          });

  @Test
  void aBreakpointMovesToTheNextLineWithCodeAndChangesNoResult() {
    breakAt(3, "");
    assertEquals(new Outcome.Finished(23L), run(PROGRAM));
    assertEquals(List.of("BREAKPOINT 4", "BREAKPOINT 4"), seen);
  }

  @Test
  void aRemovedBreakpointStopsNoMore() {
    breakAt(4, "");
    look = pause -> "removed " + debugger.breakpoints.removeIf(pause.breakpoints()::contains);
    run(PROGRAM);
    assertEquals(List.of("removed true"), seen);
  }

  @Test
  void aConditionChoosesWhenToStop() {
    breakAt(4, "n / 2");
    look = pause -> innermost(pause).evaluate("n").text();
    run(PROGRAM);
    assertEquals(List.of("2"), seen);
  }

  @Test
  void stepsGoOverIntoAndOutOfCalls() {
    debugger.stopOnEntry();
    resumes.addAll(
        List.of(
            Resume.STEP_OVER, Resume.STEP_OVER, Resume.STEP_OVER, Resume.STEP_IN, Resume.STEP_OUT));
    look = pause -> innermost(pause).function().equals("plus") ? "in plus" : "outside";
    run(PROGRAM);
    assertEquals(List.of("outside", "outside", "outside", "outside", "in plus", "outside"), seen);
  }

  @Test
  void aFrameShowsItsLocalCapturedAndTopLevelNames() {
    breakAt(5, "");
    look =
        pause ->
            String.join(
                "; ",
                variables(pause, "Locals"),
                variables(pause, "Captured"),
                variables(pause, "Top level"));
    run(
        """
        let base = 10
        fun outer n {
          fun inner m {
            let sum = m + n
            sum
          }
        inner
        }
        let made = outer 1
        made 2
        """);
    assertEquals(List.of("m=2 sum=3; n=1; base=10"), seen);
  }

  @Test
  void anExpressionRunsInAnyFrameAndItsCallsDoNotStop() {
    breakAt(5, "n / 2");
    look =
        pause ->
            innermost(pause).evaluate("sum + n").text()
                + " "
                + pause.frames().toList().get(1).evaluate("plus a").text();
    assertEquals(new Outcome.Finished(23L), run(PROGRAM));
    assertEquals(List.of("14 21"), seen);
  }

  @Test
  void anExpressionThatFailsLeavesTheProgramAlone() {
    breakAt(9, "");
    look =
        pause ->
            assertThrows(Evaluator.Failure.class, () -> innermost(pause).evaluate("a / 0"))
                .getMessage();
    assertEquals(new Outcome.Finished(23L), run(PROGRAM));
    assertEquals(List.of("division by zero"), seen);
  }

  @Test
  void anErrorStopsWhereItHappenedWithItsFramesAlive() {
    look = pause -> pause.reason + " " + lines(pause) + " " + variables(pause, "Locals");
    assertEquals(1, run("fun f n {\n  1 / n\n}\nlet x = f 0\nx").status());
    assertEquals(List.of("ERROR [2, 4] n=0"), seen);
  }

  @Test
  void aTailCallLeavesNoFrame() {
    breakAt(2, "");
    look = pause -> lines(pause).toString();
    run("fun last n {\n  n\n}\nfun first n {\n  last n\n}\nlet x = first 1\nx");
    assertEquals(List.of("[2, 7]"), seen);
  }

  @Test
  void terminatingRunsNoMoreOfTheProgram() {
    breakAt(4, "");
    resumes.add(Resume.TERMINATE);
    assertInstanceOf(Outcome.Exited.class, run(PROGRAM));
    assertEquals(List.of("BREAKPOINT 4"), seen);
  }

  private void breakAt(int line, String condition) {
    debugger.breakpoints.add(new Breakpoint.Request(new Breakpoint.Line(FILE, line), condition));
  }

  private Outcome run(String text) {
    return ToyDialect.run(Source.of("main.toy", FILE, text), debugger);
  }

  private static PausedFrame innermost(Pause pause) {
    return pause.frames().findFirst().orElseThrow();
  }

  private static List<Integer> lines(Pause pause) {
    return pause.frames().map(frame -> frame.span().line()).toList();
  }

  /** The numbers under a heading; functions are left out. */
  private static String variables(Pause pause, String heading) {
    return innermost(pause).scopes().get(heading).stream()
        .filter(variable -> variable.value() instanceof Long)
        .map(variable -> variable.name() + "=" + variable.text())
        .collect(Collectors.joining(" "));
  }
}
