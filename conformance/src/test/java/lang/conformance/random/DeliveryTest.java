package lang.conformance.random;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.Random;
import java.util.stream.Stream;
import lang.conformance.Implementation.Run;
import lang.conformance.Programs;
import lang.core.internal.compiler.Limits;
import lang.core.internal.runtime.HostBuilder;
import lang.core.source.Source;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Tick-tock's shortcuts in delivering messages, against a model that has none. */
class DeliveryTest {
  /** The option that lengthens the other random tests. These programs are larger, so fewer run. */
  private static final int PROGRAMS = Integer.getInteger("jqwik.tries.default", 50);

  @TestFactory
  Stream<DynamicTest> usualTinyAndUnoptimisedRunsAgreeWithTheModel() {
    return new Random(1)
        .longs(PROGRAMS)
        .mapToObj(seed -> dynamicTest("seed " + seed, () -> check(seed)));
  }

  private static void check(long seed) {
    RandomAddresses generated = new RandomAddresses(seed);
    Source source = Source.of("main", generated.program());
    for (Limits limits : Limits.values()) {
      Run run = Programs.run("ticktock", source, HostBuilder.bare(), "", limits);
      String where = "seed " + seed + ", " + limits + "\n" + generated.program() + run.err();
      assertEquals(0, run.status(), where);
      assertEquals(generated.expectedLines(), run.out().lines().sorted().toList(), where);
    }
  }
}
