package lang.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lang.conformance.Implementation.Run;
import lang.core.internal.compiler.Limits;
import lang.core.internal.runtime.HostBuilder;
import lang.core.runtime.Host;
import lang.core.source.Source;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Tick-tock's schedules and seeds replay as they did in the release that users stored them with.
 */
class ReleasedOrdersTest {
  @TestFactory
  Stream<DynamicTest> eachReplaysToTheSameOutcome() throws IOException {
    try (InputStream file = getClass().getResourceAsStream("released-orders.txt")) {
      return Stream.of(new String(file.readAllBytes(), UTF_8).split("\n=== "))
          .skip(1)
          .map(ReleasedOrdersTest::test);
    }
  }

  private static DynamicTest test(String entry) {
    String[] named = entry.split("\n", 2);
    String[] parts = named[1].split("\n--- runs\n", 2);
    return dynamicTest(named[0], () -> check(parts[0], parts[1].lines().toList()));
  }

  /** The first run, of a schedule, and the last, of a seed, are also made tiny and unoptimised. */
  private static void check(String program, List<String> runs) {
    for (int i = 0; i < runs.size(); i++) {
      String[] fields = runs.get(i).split(" ", 3);
      boolean isOuter = i == 0 || i == runs.size() - 1;
      Host host =
          new HostBuilder(HostBuilder.bare())
              .invoked(Map.of(fields[0], fields[1]), List.of())
              .build();
      for (Limits limits : isOuter ? List.of(Limits.values()) : List.of(Limits.USUAL)) {
        Run run = Programs.run("ticktock", Source.of("main", program), host, "0120", limits);
        assertEquals(
            fields[2],
            run.status() + " \"" + run.out().replace("\n", "\\n") + "\"",
            () -> fields[0] + " " + fields[1] + ", " + limits + "\n" + run.err());
      }
    }
  }
}
