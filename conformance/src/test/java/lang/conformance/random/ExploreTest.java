package lang.conformance.random;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lang.conformance.Implementation.Run;
import lang.conformance.Programs;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Launch;
import lang.core.internal.engine.Observer;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.Session;
import lang.core.internal.explore.OutcomeCollector;
import lang.core.internal.report.Renderer;
import lang.core.internal.runtime.HostBuilder;
import lang.core.runtime.Host;
import lang.core.source.Source;
import lang.ticktock.actors.ActorRuntime;
import lang.ticktock.actors.deterministic.GlobalState;
import lang.ticktock.actors.deterministic.Stepper;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** The reduced search against a plain one, which tries every order of every message. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class ExploreTest {
  private static final String INPUT = "0120";
  private static final int MOST_PLAIN_STEPS = 100_000;

  @Property(seed = "1")
  void itFindsWhatThePlainSearchFindsAndEachScheduleReplays(@ForAll Random seeds) {
    String program = new RandomActors(seeds.nextLong()).program(false);
    Set<String> expected = exhaustive(program);
    OutcomeCollector findings = explore(program);
    assertTrue(findings.isComplete(), program);
    assertEquals(
        expected,
        new TreeSet<>(
            findings.outcomes().stream()
                .map(found -> found.status() + ":" + found.output())
                .toList()),
        program);
    for (OutcomeCollector.Found found : findings.outcomes().stream().limit(3).toList()) {
      Run run = run(program, Map.of("--schedule", found.schedule()));
      assertEquals(
          found.status() + ":" + found.output(), run.status() + ":" + run.out(), program + found);
    }
  }

  @Property(seed = "2", tries = 150)
  void theOtherSchedulersStayAmongItsOutcomes(@ForAll Random seeds) {
    String program = new RandomActors(seeds.nextLong()).program(true);
    Set<String> expected = exhaustive(program);
    for (Map<String, String> flags :
        List.of(
            Map.<String, String>of(), Map.<String, String>of(), Map.of("--schedule-seed", "1"))) {
      Run run = run(program, flags);
      assertTrue(expected.contains(run.status() + ":" + run.out()), program + run);
    }
  }

  @Example
  void actorsThatNeverMeetTakeOneRun() {
    OutcomeCollector findings =
        explore(actors(10, "send m%d(5) ; message m%<d(n) when => n send m%<d(n - 1) ;"));
    assertTrue(findings.isComplete());
    assertEquals(1, findings.runs());
    assertEquals(10 * 7, findings.steps());
  }

  @Example
  void fourLettersHaveTwentyFourOrders() {
    assertEquals(24, explore(actors(4, "out(\"%d\")")).count());
  }

  @Example
  void anEndlessProgramIsNeverSafeAndHidesNoFailure() {
    for (String argument : List.of("n", "n + 1")) {
      String endless = actors(1, "send m(0) ; message m(n) send m(" + argument + ")");
      assertFalse(explore(endless).isComplete());
      assertEquals(3, explore(endless + Programs.handler("exit(3)")).outcomes().get(0).status());
    }
  }

  @Example
  void aStoredScheduleKeepsItsMeaning() {
    // Of the three first messages the last goes first, and then the later of the two that are left.
    assertEquals("210", run(actors(3, "out(\"%d\")"), Map.of("--schedule", "v1:3:0.2:1.1")).out());
    for (String misfit : List.of("v1:2", "v1:4", "v1:3:0.3", "v1:3:3.1", "v2:3", "", "3")) {
      assertEquals(2, run(actors(3, "out(\"%d\")"), Map.of("--schedule", misfit)).status(), misfit);
    }
  }

  private static String actors(int count, String commands) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                "actor A"
                    + i
                    + "() state __initialization__() message __initialize__() "
                    + commands.formatted(i)
                    + " ; ; ;\n")
        .collect(Collectors.joining());
  }

  private static Run run(String program, Map<String, String> flags) {
    return Programs.run(
        "ticktock",
        Source.of("main", program),
        new HostBuilder().invoked(flags, List.of()).build(),
        INPUT);
  }

  private static OutcomeCollector explore(String program) {
    OutcomeCollector findings = new OutcomeCollector(200);
    assertEquals(
        List.of(), launch(program, OutputStream.nullOutputStream(), findings).errors(), program);
    return findings;
  }

  private static Outcome launch(String program, OutputStream out, Observer observer) {
    Host host =
        new HostBuilder()
            .with(new Host.Streams(new StringReader(INPUT), out, OutputStream.nullOutputStream()))
            .build();
    return new Launch(
            Programs.DIALECTS,
            "ticktock",
            host,
            CompileOptions.DEFAULT,
            List.of(),
            List.of(observer))
        .run(Source.of("main", program));
  }

  private static Set<String> exhaustive(String program) {
    Exhaustive search = new Exhaustive();
    assertEquals(
        "", new Renderer(false).render(launch(program, search.written, search).errors()), program);
    Assume.that(search.steps < MOST_PLAIN_STEPS);
    return search.outcomes;
  }

  private static final class Exhaustive implements Observer {
    final ByteArrayOutputStream written = new ByteArrayOutputStream();
    final Set<String> outcomes = new TreeSet<>();
    int steps;

    @Override
    public Host prepare(Host host) {
      return host;
    }

    @Override
    public void begins(Session session) {
      session
          .context()
          .service(ActorRuntime.class)
          .stepBy(false, stepper -> visit(session, stepper, stepper.state(), ""));
    }

    private void visit(Session session, Stepper stepper, GlobalState state, String output) {
      if (state.choices().isEmpty()) {
        outcomes.add("0:" + output);
      }
      for (GlobalState.Transition transition : state.choices()) {
        if (++steps >= MOST_PLAIN_STEPS) {
          return;
        }
        Stepper.StepResult step = stepper.take(state, transition);
        session.context().out().flush();
        String longer = output + written.toString(StandardCharsets.UTF_8);
        written.reset();
        if (step.thrown() == null) {
          visit(session, stepper, step.state(), longer);
        } else {
          outcomes.add(session.runner().outcomeOf(step.thrown()).status() + ":" + longer);
        }
      }
    }
  }
}
