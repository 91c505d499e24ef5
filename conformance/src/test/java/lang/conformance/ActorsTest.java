package lang.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.internal.runtime.HostBuilder;
import lang.core.source.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the cases cannot show of Tick-tock: load, replay and traces. */
class ActorsTest {
  private static final String RACE =
      """
      class Runner(id) state __initialization__() message go() sleep(3600) out(str(id) + ":" + str(random()) + " ") ; ; ;
      actor Main() state __initialization__()
        message __initialize__() start Runner(1) start Runner(2) start Runner(3) start Runner(4) send go() ;
      ; ;
      """;

  @TempDir Path folder;

  /** Each of 100,000 actors gets 50 numbered messages from each of two senders. */
  @Test
  void tenMillionMessagesArriveOnceAndInOrder() {
    String text =
        """
        class Listener()
          state __initialization__() message open() set counting([0, 0]) ; ;
          state counting(seen)
            message number(sender, n)
              when => n != seen[sender] + 1 outln("out of order") exit(3) ;
              let seen = when => sender [seen[0], n] => true [n, seen[1]] ;
              set counting(seen)
              when => seen == [50, 50] send done() ;
            ;
          ;
        ;
        class Sender(id) state __initialization__()
          message next(who, n) when => who == id && n <= 50 send number(id, n) send next(id, n + 1) ; ;
        ; ;
        actor Main()
          state __initialization__()
            message __initialize__() start Sender(0) start Sender(1) send grow(100000) ;
            message grow(n)
              when => n start Listener() send grow(n - 1) return ;
              set waiting(1) send open() send next(0, 1) send next(1, 1)
            ;
          ;
          state waiting(count)
            message done() set waiting(count + 1) when => count >= 100000 outln(str(count)) ; ;
          ;
        ;
        """;
    assertEquals("100000", Programs.output("ticktock", text));
  }

  @Test
  void aSeedReplaysARaceAndSleepsTakeNoTime() {
    Set<String> orders = new HashSet<>();
    for (int seed = 0; seed < 20; seed++) {
      Map<String, String> flags = Map.of("--schedule-seed", String.valueOf(seed));
      String first = run(RACE, flags).out();
      assertEquals(first, run(RACE, flags).out());
      orders.add(first.replaceAll(":\\S+", ""));
    }
    assertTrue(orders.size() > 5, orders.toString());
  }

  @Test
  void aTraceKeepsStringsAsTextAndIsWholeAfterAnError() throws IOException {
    String text =
        "actor A() state __initialization__() message __initialize__() set b(\"\\\";#\\n\") send go() ; ; state b() message go() head([]) ; ; ;";
    assertEquals(1, run(text, Map.of("--trace", "t.mmd")).status());
    assertEquals(
        """
        sequenceDiagram
          participant a0 as start
          participant a1 as A
          a0->>a1: __initialize__()
          Note over a1: b(#34;#92;#34;#59;#35;#92;n#34;)
          a1->>a1: go()
          Note over a0: error#58; head of an empty list
        """,
        Files.readString(folder.resolve("t.mmd")));
  }

  @Test
  void aTraceIsCapped() throws IOException {
    run(
        "actor A() state __initialization__() message __initialize__(n) when => n != 900 send __initialize__((n ?? 0) + 1) ; ; ; ;",
        Map.of("--trace", "t.mmd"));
    List<String> lines = Files.readAllLines(folder.resolve("t.mmd"));
    assertEquals(500, lines.stream().filter(line -> line.contains("->>")).count());
    assertTrue(lines.get(lines.size() - 1).contains("the trace stops here"));
  }

  private Implementation.Run run(String text, Map<String, String> flags) {
    return Programs.run(
        "ticktock",
        Source.of("main", text),
        new HostBuilder().directory(folder).invoked(flags, List.of()).build(),
        "");
  }

  /** It is no case, since under the debugger an exit may be the user's own `quit`. */
  @Test
  void aScheduleThatGoesOnAfterAnExitIsRefused() {
    Implementation.Run run =
        Programs.run(
            "ticktock",
            Source.of(
                "main", "actor A() state __initialization__() message __initialize__() exit(0);;;"),
            new HostBuilder().invoked(Map.of("--schedule", "v1:2"), List.of()).build(),
            "");
    assertEquals(2, run.status());
    assertTrue(run.err().contains("the program exits in step 1 of 2"), run.err());
  }
}
