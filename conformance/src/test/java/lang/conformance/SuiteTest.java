package lang.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import lang.core.Dialect;
import lang.core.internal.compiler.Limits;
import lang.core.internal.engine.Analysis;
import lang.core.internal.runtime.HostBuilder;
import lang.core.source.Source;
import lang.core.symbol.Symbol;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The bundled suite, with one test for each case. */
class SuiteTest {
  private static final List<Case> CASES = Suite.bundled();
  private static final InProcess WORKBENCH = new InProcess(Programs.DIALECTS);
  private static final int SEEDS = 8;

  @TestFactory
  Stream<DynamicTest> everyCasePasses() {
    return CASES.stream().map(test -> dynamicTest(test.toString(), () -> check(WORKBENCH, test)));
  }

  @TestFactory
  Stream<DynamicTest> everyCasePassesWithoutOptimisation() {
    return everyCaseWith(Limits.UNOPTIMISED);
  }

  @TestFactory
  Stream<DynamicTest> everyCasePassesWithTinyLimits() {
    return everyCaseWith(Limits.TINY);
  }

  private static Stream<DynamicTest> everyCaseWith(Limits limits) {
    return everyCaseIn(new InProcess(Programs.DIALECTS, limits, List::of));
  }

  private static Stream<DynamicTest> everyCaseIn(InProcess workbench) {
    return CASES.stream().map(test -> dynamicTest(test.toString(), () -> check(workbench, test)));
  }

  @TestFactory
  Stream<DynamicTest> actorCasesHoldUnderManySchedules() {
    return CASES.stream()
        .filter(
            test ->
                test.dialect().equals("ticktock")
                    && !test.text("options").contains("--schedule=")
                    && !test.has("repl")
                    && !test.has("warnings"))
        .map(
            test ->
                dynamicTest(
                    test.toString(),
                    () -> {
                      for (int seed = 1; seed <= SEEDS; seed++) {
                        check(WORKBENCH, test.withOption("--schedule-seed", String.valueOf(seed)));
                      }
                    }));
  }

  @ParameterizedTest
  @MethodSource("lang.conformance.Programs#ids")
  void everyBuiltinHasACase(String id) {
    Dialect dialect = Programs.DIALECTS.get(id);
    Set<String> untested = new TreeSet<>(dialect.library().names());
    untested.addAll(dialect.modules().names());
    for (Case test : CASES) {
      if (test.dialect().equals(id) && !test.has("error")) {
        Source source = Source.of("", test.program());
        Analysis.of(dialect, source, HostBuilder.bare()).references().occurrences().stream()
            .filter(found -> found.symbol().kind() == Symbol.Kind.BUILTIN)
            .forEach(found -> untested.remove(found.symbol().name()));
        untested.removeIf(module -> test.program().contains("load \"" + module + "\""));
      }
    }
    assertEquals(Set.of(), untested);
  }

  static void check(Implementation implementation, Case test) {
    Verdict verdict = new CaseRunner(implementation, Duration.ofSeconds(100)).run(test);
    assertTrue(verdict.passed(), () -> Reports.failure(verdict) + test.text("options"));
  }
}
