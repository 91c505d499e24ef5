package benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs every workload in lang and in its peers, and prints the ratios. */
final class Benchmark {
  static final String COMMAND =
      Objects.requireNonNullElse(System.getenv("LANG_COMMAND"), "../lang");
  private static final String LANG = COMMAND + " run ";
  private static final Map<String, String> PEERS =
      Map.of(
          "Java",
          "java -cp target peers.Peers %s",
          "Node",
          "node peers/peers.js %s",
          "LuaJIT",
          "luajit peers/peers.lua %s",
          "Erlang",
          "erl -noshell -pa target -s peers %s -s erlang halt");

  /** The peers of Lox, whose workloads share their names with those of other dialects. */
  private static final Map<String, String> LOX_PEERS =
      Map.of("Node", "node peers/lox.js %s", "LuaJIT -joff", "luajit -joff peers/lox.lua %s");

  static final int RUNS = Integer.parseInt(Objects.requireNonNullElse(System.getenv("RUNS"), "5"));

  private final Chart chart = new Chart();

  private Benchmark() {}

  public static void main(String[] parts) throws IOException {
    Benchmark benchmark = new Benchmark();
    for (String part :
        parts.length > 0
            ? List.of(parts)
            : List.of(
                "micro-en",
                "mlang",
                "micro-ru",
                "ticktock",
                "lox",
                "minipy",
                "start-up",
                "growth",
                "tools",
                "projects",
                "embedding",
                "libraries")) {
      print("### %s%n", part);
      benchmark.run(part);
      print("");
    }
    Files.writeString(Path.of("target/performance.svg"), benchmark.chart.svg());
  }

  private void run(String part) throws IOException {
    List<String> three = List.of("Java", "Node", "LuaJIT");
    switch (part) {
      case "micro-en" -> {
        compare(part, ".cro", three, "fib", "arrays", "structs", "closures", "print");
        compare(part, ".cro", List.of("Java"), "sha256", "machine", "chacha", "knapsack", "routes");
      }
      case "mlang" -> {
        compare(part, ".mlang", three, "fib", "collatz", "mutual", "lists", "read");
        compare(part, ".mlang", List.of("Java"), "tree", "evaluator");
      }
      case "lox" -> {
        compare(
            part,
            ".lox",
            List.of("Node", "LuaJIT -joff"),
            "calls",
            "methods",
            "fields",
            "allocation",
            "trees");
        compare(part, ".lox", List.of("Node"), "factory");
      }
      case "minipy" ->
          compare(
              part,
              ".minipy",
              List.of("CPython"),
              "calls",
              "loops",
              "lists",
              "dicts",
              "exceptions");
      case "projects" -> Projects.measure();
      case "embedding" -> Tools.jmh("Embedding", "rhino", "mlang", "micro-en", "micro-ru");
      case "libraries" -> Tools.jmh("Libraries", "lang", "bifurcan", "paguro");
      case "tools" -> Tools.measure();
      case "micro-ru" ->
          compare(
              part,
              ".micro",
              List.of("Node"),
              "fib",
              "mandelbrot",
              "pipeline",
              "objects",
              "strings",
              "json",
              "raytracer",
              "avl",
              "flock",
              "rules",
              "words");
      case "ticktock" -> {
        compare(
            part,
            ".tt",
            List.of("Erlang"),
            "pingpong",
            "fanin",
            "tally",
            "spawn",
            "bank",
            "philosophers",
            "sieve");
        actors();
      }
      case "start-up" -> startUp();
      case "growth" -> growth();
      default -> throw new IllegalArgumentException("no part is called " + part);
    }
  }

  private void compare(String dialect, String extension, List<String> peers, String... workloads) {
    print(
        "| Workload | lang | %s |%n|%s",
        peers.stream().map(peer -> "× " + peer + " (memory)").collect(Collectors.joining(" | ")),
        " --- |".repeat(peers.size() + 2));
    double[] logSums = new double[peers.size()];
    for (String workload : workloads) {
      String input = workload.equals("read") ? " <target/numbers.txt" : "";
      String name = dialect.equals("micro-ru") && workload.equals("fib") ? "smallFib" : workload;
      List<String> commands =
          new ArrayList<>(
              List.of(
                  (dialect.equals("lox") || dialect.equals("minipy")
                          ? "LANG_PLUGINS=../examples/" + dialect + "/target/" + dialect + ".jar "
                          : "")
                      + LANG
                      + program(dialect + "/" + workload, extension)
                      + input));
      peers.forEach(peer -> commands.add(command(peer, dialect, name) + input));
      List<Measurement> all = Measurement.of(RUNS, commands);
      Measurement ours = all.get(0);
      StringBuilder row =
          new StringBuilder(
              format("| %s | %.2f s, %.0f MB |", workload, ours.seconds(), ours.megabytes()));
      for (int i = 0; i < peers.size(); i++) {
        Measurement peer = all.get(i + 1);
        requireSame(ours, peer, workload + " in " + peers.get(i));
        double ratio = ours.ratioTo(peer);
        logSums[i] += Math.log(ratio);
        row.append(format(" %.2f (%.1f) |", ratio, ours.megabytes() / peer.megabytes()));
        if (i == 0) {
          chart.add(dialect + " " + workload + " against " + peers.get(i), ratio);
        }
      }
      print("%s", row);
    }
    print(
        "| **geometric mean** | | %s |%n",
        Arrays.stream(logSums)
            .mapToObj(sum -> format("**%.2f**", Math.exp(sum / workloads.length)))
            .collect(Collectors.joining(" | ")));
  }

  /** A workload is a file, or a folder of files. */
  private static String program(String name, String extension) {
    return Files.isDirectory(Path.of(name)) ? name : name + extension;
  }

  /** A peer's program has a file of its own, or else is one of those in the peer's common file. */
  private static String command(String peer, String dialect, String workload) {
    if (peer.equals("CPython")) {
      return "/usr/bin/python3 minipy/" + workload + ".minipy";
    }
    if (peer.equals("Node") && Files.exists(Path.of("peers", workload + ".js"))) {
      return "node peers/" + workload + ".js";
    }
    if (peer.equals("Erlang") && Files.exists(Path.of("peers", workload + ".erl"))) {
      return "erl -noshell -pa target -s " + workload + " main";
    }
    return (dialect.equals("lox") ? LOX_PEERS : PEERS).get(peer).formatted(workload);
  }

  private static void actors() {
    String compute = LANG + "ticktock/compute.tt";
    List<Measurement> all =
        Measurement.of(
            RUNS,
            List.of(
                "taskset -c 0 " + compute,
                "taskset -c 0,1 " + compute,
                "sh -c 'for core in 0 1; do taskset -c $core " + compute + " & done; wait'"));
    Measurement one = all.get(0);
    Measurement two = all.get(1);
    Measurement pair = all.get(2);
    requireSame(one, two, "compute on one core");
    print(
        "`compute` on two cores is %.2f times as fast as on one (%.2f s, %.0f MB).",
        one.seconds() / two.seconds(), two.seconds(), two.megabytes());
    print(
        "Two separate processes, one on each core, get %.2f times the work of one done.",
        2 * one.seconds() / pair.seconds());
    IntFunction<Measurement> idle =
        count ->
            Measurement.of(
                    1, List.of("env IDLE=1 ACTORS=" + count + " " + LANG + "ticktock/spawn.tt"))
                .get(0);
    print(
        "An idle actor adds %.0f bytes to the peak memory.",
        (idle.apply(4_000_000).megabytes() - idle.apply(1_000_000).megabytes())
            * (1 << 20)
            / 3_000_000);
  }

  private static void startUp() throws IOException {
    for (int i = 1; i < 10; i++) {
      write(
          "part" + i + ".micro",
          "fn twice(x) * x 2;\ntwice " + (i == 9 ? "1" : "load \"part" + (i + 1) + "\""));
    }
    print("| Program | Time | × bare Java | Memory |%n| --- | --- | --- | --- |");
    for (String file :
        List.of(
            write("line.cro", "println(1);"),
            write("line.mlang", "print(1)"),
            write("line.micro", "outln str 1"),
            write(
                "line.tt",
                "actor A() state __initialization__() message __initialize__() outln(str(1));;;"),
            write("ten-files.micro", "outln str load \"part1\""))) {
      List<Measurement> both =
          Measurement.of(6 * RUNS, List.of(LANG + file, "java -cp target peers.Hello"));
      Measurement ours = both.get(0);
      Measurement bare = both.get(1);
      print(
          "| %s | %.0f ms | %.2f | %.0f MB |",
          Path.of(file).getFileName(), ours.seconds() * 1000, ours.ratioTo(bare), ours.megabytes());
    }
  }

  private static void growth() throws IOException {
    print("| What | Sizes | × the time |%n| --- | --- | --- |");
    grow("list items", 1_000_000, size -> LANG + "growth/list.micro " + size);
    grow("list items, at both ends", 100_000, size -> LANG + "growth/ends.micro " + size);
    grow("hash keys", 100_000, size -> LANG + "growth/hash.micro " + size);
    grow("actors", 100_000, size -> "env ACTORS=" + size + " " + LANG + "ticktock/spawn.tt");
    for (int size : new int[] {10_000, 100_000}) {
      write(
          "lines" + size + ".cro",
          "var v0 number;\n"
              + IntStream.range(1, size)
                  .mapToObj(i -> "var v" + i + " number = v" + (i - 1) + " + " + i + ";\n")
                  .collect(Collectors.joining()));
    }
    grow("source lines", 10_000, size -> LANG + "target/lines" + size + ".cro");
  }

  private static void grow(String what, int size, IntFunction<String> command) {
    List<Measurement> both =
        Measurement.of(RUNS, List.of(command.apply(size), command.apply(size * 10)));
    print(
        "| %s | %,d to %,d | %.1f |",
        what, size, size * 10, both.get(1).seconds() / both.get(0).seconds());
  }

  private static void requireSame(Measurement ours, Measurement other, String what) {
    if (!ours.answer().equals(other.answer())) {
      throw new IllegalStateException("the answer differs: " + what);
    }
  }

  static String write(String name, String text) throws IOException {
    return Files.writeString(Path.of("target", name), text + "\n").toString();
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  static void print(String pattern, Object... values) {
    System.out.println(format(pattern, values));
  }
}
