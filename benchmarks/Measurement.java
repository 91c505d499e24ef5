package benchmarks;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One shell command as a whole process: its median time, its peak memory, and a checksum of its
 * output.
 */
record Measurement(double seconds, double megabytes, String answer) {
  /** The commands take turns, so that a change in the machine's load touches them all alike. */
  static List<Measurement> of(int runs, List<String> commands) {
    try {
      double[][] times = new double[commands.size()][runs];
      for (int round = 0; round < runs; round++) {
        for (int i = 0; i < commands.size(); i++) {
          times[i][round] = timed(commands.get(i));
        }
      }
      List<Measurement> measurements = new ArrayList<>();
      for (int i = 0; i < commands.size(); i++) {
        Arrays.sort(times[i]);
        measurements.add(
            examined(commands.get(i), (times[i][(runs - 1) / 2] + times[i][runs / 2]) / 2));
      }
      return measurements;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static double timed(String command) throws IOException {
    run(
        "hyperfine",
        "--runs",
        "1",
        "--export-csv",
        "target/times.csv",
        "--command-name",
        "timed",
        command);
    List<String> table = Files.readAllLines(Path.of("target/times.csv"));
    int median = List.of(table.get(0).split(",", -1)).indexOf("median");
    return Double.parseDouble(table.get(1).split(",", -1)[median]);
  }

  private static Measurement examined(String command, double seconds) throws IOException {
    // MLang ends each value with a space, which is no part of the answer.
    run(
        "sh",
        "-ec",
        "/usr/bin/time -f %M -o target/peak "
            + command
            + " >target/out; tr -d ' ' <target/out | cksum >target/answer");
    return new Measurement(
        seconds,
        Double.parseDouble(Files.readString(Path.of("target/peak")).strip()) / 1024,
        Files.readString(Path.of("target/answer")));
  }

  private static void run(String... command) throws IOException {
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
