import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
  private static final String LANG =
      Objects.requireNonNullElse(System.getenv("LANG_COMMAND"), "../lang") + " run ";
  private static final Map<String, String> PEERS =
      Map.of(
          "Java",
          "java -cp target Peers %s",
          "Node",
          "node peers/peers.js %s",
          "LuaJIT",
          "luajit peers/peers.lua %s",
          "Erlang",
          "erl -noshell -pa target -s peers %s -s erlang halt");
  private static final String SHORT_RUNS = "20";

  private final Chart chart = new Chart();

  private Benchmark() {}

  public static void main(String[] parts) throws IOException {
    Benchmark benchmark = new Benchmark();
    for (String part :
        parts.length > 0
            ? List.of(parts)
            : List.of("micro-en", "mlang", "micro-ru", "ticktock", "start-up", "growth")) {
      print("### %s%n", part);
      benchmark.run(part);
      print("");
    }
    Files.writeString(Path.of("target/performance.svg"), benchmark.chart.svg());
  }

  private void run(String part) throws IOException {
    List<String> three = List.of("Java", "Node", "LuaJIT");
    switch (part) {
      case "micro-en" ->
          compare(part, ".cro", three, "fib", "arrays", "structs", "closures", "print");
      case "mlang" -> compare(part, ".mlang", three, "fib", "collatz", "mutual", "lists", "read");
      case "micro-ru" ->
          compare(
              part,
              ".micro",
              List.of("Node"),
              "fib",
              "mandelbrot",
              "pipeline",
              "objects",
              "strings");
      case "ticktock" -> {
        compare(part, ".tt", List.of("Erlang"), "pingpong", "fanin", "tally", "spawn");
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
      Measurement ours = Measurement.of(LANG + dialect + "/" + workload + extension + input);
      StringBuilder row =
          new StringBuilder(
              format("| %s | %.2f s, %.0f MB |", workload, ours.seconds(), ours.megabytes()));
      for (int i = 0; i < peers.size(); i++) {
        String name = dialect.equals("micro-ru") && workload.equals("fib") ? "smallFib" : workload;
        Measurement peer = Measurement.of(PEERS.get(peers.get(i)).formatted(name) + input);
        requireSame(ours, peer, workload + " in " + peers.get(i));
        double ratio = ours.seconds() / peer.seconds();
        logSums[i] += Math.log(ratio);
        row.append(format(" %.2f (%.1f) |", ratio, ours.megabytes() / peer.megabytes()));
        if (i == 0) {
          chart.add(dialect + " " + workload + " against " + peers.get(i), ratio);
        }
      }
      print("%s", row);
    }
    print(
        "| **geometric mean** | | %s |",
        Arrays.stream(logSums)
            .mapToObj(sum -> format("**%.2f**", Math.exp(sum / workloads.length)))
            .collect(Collectors.joining(" | ")));
  }

  private static void actors() {
    Measurement one = Measurement.of("taskset -c 0 " + LANG + "ticktock/compute.tt");
    Measurement two = Measurement.of("taskset -c 0,1 " + LANG + "ticktock/compute.tt");
    requireSame(one, two, "compute on one core");
    Measurement pair =
        Measurement.of(
            "sh -c 'for core in 0 1; do taskset -c $core "
                + LANG
                + "ticktock/compute.tt & done; wait'");
    print(
        "%n`compute` on two cores is %.2f times as fast as on one (%.2f s, %.0f MB).",
        one.seconds() / two.seconds(), two.seconds(), two.megabytes());
    print(
        "Two separate processes, one on each core, get %.2f times the work of one done.",
        2 * one.seconds() / pair.seconds());
    IntFunction<Measurement> idle =
        count ->
            Measurement.of("env IDLE=1 ACTORS=" + count + " " + LANG + "ticktock/spawn.tt", "1");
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
    Measurement bare = Measurement.of("java -cp target Hello", SHORT_RUNS);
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
      Measurement ours = Measurement.of(LANG + file, SHORT_RUNS);
      print(
          "| %s | %.0f ms | %.2f | %.0f MB |",
          Path.of(file).getFileName(),
          ours.seconds() * 1000,
          ours.seconds() / bare.seconds(),
          ours.megabytes());
    }
  }

  private static void growth() throws IOException {
    print("| What | Sizes | × the time |%n| --- | --- | --- |");
    grow("list items", 1_000_000, size -> LANG + "growth/list.micro " + size);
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
    print(
        "| %s | %,d to %,d | %.1f |",
        what,
        size,
        size * 10,
        Measurement.of(command.apply(size * 10)).seconds()
            / Measurement.of(command.apply(size)).seconds());
  }

  private static void requireSame(Measurement ours, Measurement other, String what) {
    if (!ours.answer().equals(other.answer())) {
      throw new IllegalStateException("the answer differs: " + what);
    }
  }

  private static String write(String name, String text) throws IOException {
    return Files.writeString(Path.of("target", name), text + "\n").toString();
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  private static void print(String pattern, Object... values) {
    System.out.println(format(pattern, values));
  }
}
