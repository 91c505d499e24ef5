package benchmarks;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One shell command as a whole process: its time in each round, its peak memory, and a checksum of
 * its output.
 */
record Measurement(List<Double> times, double megabytes, String answer) {
  /** The median time. */
  double seconds() {
    return median(times.stream());
  }

  /** The median, over the rounds, of this command's time as a multiple of the other's. */
  double ratioTo(Measurement other) {
    return median(
        IntStream.range(0, times.size())
            .mapToObj(round -> times.get(round) / other.times.get(round)));
  }

  private static double median(Stream<Double> values) {
    List<Double> sorted = values.sorted().toList();
    return sorted.get(sorted.size() / 2);
  }

  /** The commands take turns, so that a change in the machine's load touches them all alike. */
  static List<Measurement> of(int runs, List<String> commands) {
    try {
      Measurement[][] all = new Measurement[commands.size()][runs];
      for (int round = 0; round < runs; round++) {
        for (int i = 0; i < commands.size(); i++) {
          all[i][round] = once(commands.get(i));
        }
      }
      return Stream.of(all)
          .map(
              each ->
                  new Measurement(
                      Stream.of(each).map(Measurement::seconds).toList(),
                      median(Stream.of(each).map(Measurement::megabytes)),
                      each[0].answer()))
          .toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static Measurement once(String command) throws IOException {
    run(
        "/usr/bin/time",
        "-f",
        "%M",
        "-o",
        "target/peak",
        "hyperfine",
        "--runs",
        "1",
        "--output",
        "./target/out",
        "--export-csv",
        "target/times.csv",
        "--command-name",
        "timed",
        command);
    // MLang ends each value with a space, which is no part of the answer.
    run("sh", "-ec", "tr -d ' ' <target/out | cksum >target/answer");
    List<String> table = Files.readAllLines(Path.of("target/times.csv"));
    int median = List.of(table.get(0).split(",", -1)).indexOf("median");
    return new Measurement(
        List.of(Double.parseDouble(table.get(1).split(",", -1)[median])),
        Double.parseDouble(Files.readString(Path.of("target/peak")).strip()) / 1024,
        Files.readString(Path.of("target/answer")));
  }

  static void run(String... command) throws IOException {
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(new File("target/log"))
            .start();
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(
          String.join(" ", command) + " failed:\n" + Files.readString(Path.of("target/log")));
    }
  }
}
