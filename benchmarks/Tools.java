package benchmarks;

import static benchmarks.Benchmark.COMMAND;
import static benchmarks.Benchmark.print;
import static benchmarks.Benchmark.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What each tool costs, as a multiple of the time without it. */
final class Tools {
  private static final String RUN = COMMAND + " run ";

  private Tools() {}

  static void measure() throws IOException {
    print("| What | Against | × the time |%n| --- | --- | --- |");
    for (String file : List.of("micro-en/sha256.cro", "mlang/collatz.mlang")) {
      // A copy ends in two short statements, so that a step back from the last repeats all the
      // work.
      String text = Files.readString(Path.of(file)) + (file.endsWith(".cro") ? "0;\n0;" : "0\n0");
      String copy = write(Path.of(file).getFileName().toString(), text);
      String debug =
          "printf 'break "
              + text.lines().count()
              + "\\ncontinue\\n%s' | "
              + COMMAND
              + " debug "
              + copy;
      List<Measurement> all =
          Measurement.of(
              Benchmark.RUNS,
              List.of(
                  RUN + copy,
                  RUN + "--profile target/profile " + copy,
                  RUN + "--coverage target/coverage " + copy,
                  debug.replace("%s", ""),
                  debug.replace("%s", "reverse-next\\n")));
      List<String> tools = List.of("`--profile`", "`--coverage`", "`debug`, with a breakpoint");
      for (int i = 0; i < tools.size(); i++) {
        print(
            "| %s | a run of `%s` | %.2f |",
            tools.get(i), file, all.get(i + 1).ratioTo(all.get(0)));
      }
      print(
          "| A step back | reaching the end of `%s` under `debug` | %.2f |",
          file, all.get(4).ratioTo(all.get(3)) - 1);
    }
    for (String file :
        List.of("mlang/collatz.mlang", "micro-en/knapsack.cro", "micro-en/structs.cro")) {
      compare(
          "The REPL, piped",
          "a run of `" + file + "`",
          COMMAND + " repl " + Path.of(file).getParent() + " <" + file,
          RUN + file);
    }
    compare(
        "One function to a file",
        "a run of `micro-ru/avl.micro`",
        RUN + "micro-ru/avl-files",
        RUN + "micro-ru/avl.micro");

    String step = "def step(x number) number { return (x * 31 + 7) % 1000003; }\n";
    String loop =
        "go = func(n, x) { if (n == 0) { x } else { go(n - 1, step(x)) } }\nprint(go(200000000, 1))";
    compare(
        "Calls through `--with`",
        "the same calls in one file",
        RUN + "--with " + write("step.cro", step) + " " + write("calls.mlang", loop),
        RUN
            + write(
                "own.mlang",
                "step = func(x) { y = x * 31 + 7; y - y / 1000003 * 1000003 }\n" + loop));

    String lines =
        write(
            "long.cro",
            IntStream.range(0, 25_000)
                .mapToObj(
                    i -> "def f" + i + "(n number) number {\nvar m number=n*2;\nreturn m+1;\n}")
                .collect(Collectors.joining("\n")));
    compare(
        "`fmt` of 100,000 lines",
        "`check`",
        COMMAND + " fmt --lang micro-en - <" + lines,
        COMMAND + " check " + lines);

    explore();
  }

  /** Six philosophers. In a seeded run each meal is six sends, and each send has six receivers. */
  private static void explore() throws IOException {
    String table =
        Files.readString(Path.of("ticktock/philosophers.tt")).replace("seating(50)", "seating(6)");
    double seeded =
        Measurement.of(
                Benchmark.RUNS,
                List.of(
                    RUN
                        + "--schedule-seed 1 "
                        + write("feast.tt", table.replace("dine(30000)", "dine(300000)"))))
            .get(0)
            .seconds();
    double searched =
        Measurement.of(
                Benchmark.RUNS,
                List.of(
                    COMMAND
                        + " explore --timeout 600 "
                        + write("meal.tt", table.replace("dine(30000)", "dine(1)"))))
            .get(0)
            .seconds();
    long steps =
        Long.parseLong(
            Files.readString(Path.of("target/out"))
                .replaceFirst("(?s).*complete, after (\\d+) steps.*", "$1"));
    print(
        "| A step of `explore`, of %,d in %.1f s | a step of a seeded run | %.0f |",
        steps, searched, (searched / steps) / (seeded / (6 * 300_000 * 6 * 6)));
  }

  private static void compare(String what, String against, String command, String plain) {
    List<Measurement> both = Measurement.of(Benchmark.RUNS, List.of(command, plain));
    print("| %s | %s | %.2f |", what, against, both.get(0).ratioTo(both.get(1)));
  }

  /**
   * Runs one class of JMH benchmarks. The first name's time is in microseconds, and the others' are
   * multiples of it.
   */
  static void jmh(String benchmarks, String first, String... others) throws IOException {
    Measurement.run(
        "java",
        "-cp",
        "target/jmh:target/libraries/*:" + System.getenv("LANG_HOME") + "/lib/lang.jar",
        "org.openjdk.jmh.Main",
        benchmarks,
        "-rf",
        "csv",
        "-rff",
        "target/jmh.csv");
    Map<String, Map<String, Double>> times = new TreeMap<>();
    for (String line : Files.readAllLines(Path.of("target/jmh.csv")).stream().skip(1).toList()) {
      String[] cells = line.replace("\"", "").split(",", -1);
      times
          .computeIfAbsent(cells[0].replaceFirst(".*\\.", ""), unseen -> new HashMap<>())
          .put(cells[7], Double.valueOf(cells[4]));
    }
    print(
        "| What | %s | %s |%n|%s",
        first, String.join(" | ", others), " --- |".repeat(others.length + 2));
    times.forEach(
        (call, byName) -> {
          double base = byName.getOrDefault(first, Double.NaN);
          print(
              "| %s | %.2f µs |%s",
              call,
              base,
              Stream.of(others)
                  .map(
                      id ->
                          String.format(
                              Locale.ROOT, " %.2f |", byName.getOrDefault(id, Double.NaN) / base))
                  .collect(Collectors.joining()));
        });
  }
}
