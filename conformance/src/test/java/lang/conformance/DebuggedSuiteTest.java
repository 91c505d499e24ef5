package lang.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lang.core.internal.compiler.Limits;
import lang.core.internal.coverage.Coverage;
import lang.core.internal.debug.Breakpoint;
import lang.core.internal.debug.Debugger;
import lang.core.internal.debug.Debugger.Resume;
import lang.core.internal.debug.InspectedValue;
import lang.core.internal.debug.Pause;
import lang.core.internal.debug.PausedFrame;
import lang.core.internal.engine.Observer;
import lang.core.internal.engine.Session;
import lang.core.runtime.Closure;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/**
 * The rules of the debugger and of coverage, over the whole suite. Each case must pass under them
 * too.
 */
@Tag("slow")
class DebuggedSuiteTest {
  private static final List<Case> CASES =
      Suite.bundled().stream().filter(test -> !test.has("repl") && !test.has("warnings")).toList();

  /** A name alone is only looked up, so each is put into an expression that yields it as it is. */
  private static final Map<String, String> IDENTITY = Map.of("micro-ru", "?? %s nil");

  /** A case that runs a line more often than this is walked through, but not run a third time. */
  private static final long MOST_ROUNDS = 100_000;

  /** The stops, counted from 1, at which a walk steps back. Each costs another run up to there. */
  private static final Set<Integer> STEPS_BACK = Set.of(2, 9, 10);

  /**
   * A walk of seeded steps. Each name must hover and evaluate as its frame shows it, and a step
   * back must show what the stop before did. The case's own output proves that nothing is printed
   * twice.
   */
  @TestFactory
  Stream<DynamicTest> aWalkSeesTrueValuesInBothDirections() {
    List<Resume> steps =
        List.of(Resume.STEP_IN, Resume.STEP_IN, Resume.STEP_IN, Resume.STEP_OVER, Resume.STEP_OUT);
    return eachCase(
        test -> {
          Random random = new Random(test.program().hashCode());
          Deque<String> trail = new ArrayDeque<>();
          AtomicInteger stops = new AtomicInteger();
          debug(
              test,
              pause -> {
                int stop = stops.incrementAndGet();
                if (STEPS_BACK.contains(stop - 1)) {
                  assertEquals(trail.pop(), picture(pause));
                }
                pause
                    .frames()
                    .limit(2)
                    .forEach(frame -> checkNames(frame, test, stop == 5 || stop == 14));
                IntStream.range(0, Math.min(2, pause.tasks().size()))
                    .forEach(
                        task ->
                            pause
                                .framesOf(task)
                                .limit(1)
                                .forEach(frame -> checkNames(frame, test, false)));
                if (STEPS_BACK.contains(stop)) {
                  return Resume.STEP_BACK;
                }
                trail.push(picture(pause));
                // To step over a call of a billion steps, and then back, would take too long.
                Resume step =
                    test.name().matches(".*(runaway|tail|recursion).*")
                        ? Resume.STEP_IN
                        : steps.get(random.nextInt(steps.size()));
                return stop < 60 ? step : Resume.CONTINUE;
              });
        });
  }

  private static void checkNames(PausedFrame frame, Case test, boolean compiles) {
    boolean isOwnDialect =
        frame.span().source().name().endsWith(test.extension()) && !test.has("with");
    for (InspectedValue shown :
        frame.scopes().values().stream().flatMap(List::stream).limit(30).toList()) {
      assertEquals(shown.text(), frame.lookUp(shown.name()).orElseThrow().text(), shown.name());
      if (compiles && isOwnDialect && !(shown.value() instanceof Closure)) {
        String expression = IDENTITY.getOrDefault(test.dialect(), "(%s)").formatted(shown.name());
        assertEquals(shown.text(), frame.evaluate(expression).text(), expression);
      }
    }
    for (String word : frame.span().text().lines().findFirst().orElse("").split("[\\s(),;]+", -1)) {
      frame.lookUp(word).ifPresent(InspectedValue::text);
    }
  }

  /** All that a pause shows, but for the addresses of closures. */
  private static String picture(Pause pause) {
    StringBuilder text = new StringBuilder(pause.result().map(InspectedValue::text).orElse(""));
    for (PausedFrame frame : pause.frames().limit(3).toList()) {
      text.append("\n" + frame.function() + " at " + frame.span());
      frame
          .scopes()
          .values()
          .forEach(
              scope ->
                  scope.stream()
                      .limit(30)
                      .forEach(value -> text.append(" " + value.name() + "=" + value.text())));
    }
    pause.tasks().stream()
        .limit(5)
        .forEach(task -> text.append("\n" + task.name() + task.waitingAt()));
    return text.toString().replaceAll("0x\\p{XDigit}+", "");
  }

  @TestFactory
  Stream<DynamicTest> aBreakpointIsHitOnEachCountedLineThatRan() {
    return eachCase(
        given -> {
          boolean isRacy =
              given.dialect().equals("ticktock") && !given.text("options").contains("--schedule");
          Case test = isRacy ? given.withOption("--schedule-seed", "1") : given;
          Coverage coverage = new Coverage();
          check(test, coverage);
          Map<Integer, Long> counts = new TreeMap<>();
          for (String record : coverage.lcov().split("end_of_record", -1)) {
            if (record
                .lines()
                .anyMatch(line -> line.matches("SF:.*lang-case\\d+/" + test.mainFile()))) {
              Pattern.compile("(?m)^DA:(\\d+),(\\d+)")
                  .matcher(record)
                  .results()
                  .forEach(
                      line ->
                          counts.put(Integer.valueOf(line.group(1)), Long.valueOf(line.group(2))));
            }
          }
          if (counts.values().stream().allMatch(count -> count <= MOST_ROUNDS)) {
            Map<Integer, Boolean> ran = new TreeMap<>();
            counts.forEach((line, count) -> ran.put(line, count > 0));
            assertEquals(ran, linesHit(test, ran.keySet()));
          }
        });
  }

  private static Map<Integer, Boolean> linesHit(Case test, Set<Integer> lines) {
    Map<Integer, Boolean> hit = new TreeMap<>();
    AtomicReference<Debugger> debugger = new AtomicReference<>();
    debugger.set(
        new Debugger(
            pause -> {
              pause
                  .breakpoints()
                  .forEach(
                      breakpoint ->
                          hit.put(((Breakpoint.Line) breakpoint.request.target()).line(), true));
              debugger.get().breakpoints.removeIf(pause.breakpoints()::contains);
              return Resume.CONTINUE;
            }));
    Observer setter =
        new Observer() {
          @Override
          public void begins(Session session) {
            for (int line : lines) {
              debugger
                  .get()
                  .breakpoints
                  .add(
                      new Breakpoint.Request(
                          new Breakpoint.Line(session.context().program().path(), line), ""));
              hit.put(line, false);
            }
          }
        };
    check(test, setter, debugger.get());
    return hit;
  }

  private static Stream<DynamicTest> eachCase(Consumer<Case> rule) {
    return CASES.stream().map(test -> dynamicTest(test.toString(), () -> rule.accept(test)));
  }

  /** The client runs on the program's thread, so its failure is carried over to the test's. */
  private static void debug(Case test, Debugger.Client client) {
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Debugger debugger =
        new Debugger(
            pause -> {
              try {
                return failure.get() == null ? client.stopped(pause) : Resume.CONTINUE;
              } catch (RuntimeException | AssertionError thrown) {
                failure.set(thrown);
                return Resume.CONTINUE;
              }
            });
    debugger.stopOnEntry();
    check(test, debugger);
    if (failure.get() != null) {
      throw new AssertionError(test.program() + failure.get(), failure.get());
    }
  }

  private static void check(Case test, Observer... observers) {
    SuiteTest.check(new InProcess(Programs.DIALECTS, Limits.USUAL, () -> List.of(observers)), test);
  }
}
