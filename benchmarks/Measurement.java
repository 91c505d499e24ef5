import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * One shell command as a whole process: its median time, its peak memory, and a checksum of its
 * output.
 */
record Measurement(double seconds, double megabytes, String answer) {
  private static final String RUNS = Objects.requireNonNullElse(System.getenv("RUNS"), "3");

  static Measurement of(String command) {
    return of(command, RUNS);
  }

  static Measurement of(String command, String runs) {
    try {
      // MLang ends each value with a space, which is no part of the answer.
      run(
          "sh",
          "-ec",
          "/usr/bin/time -f %M -o target/peak "
              + command
              + " >target/out; tr -d ' ' <target/out | cksum >target/answer");
      run(
          "hyperfine",
          "--runs",
          runs,
          "--export-csv",
          "target/times.csv",
          "--command-name",
          "timed",
          command);
      List<String> table = Files.readAllLines(Path.of("target/times.csv"));
      int median = List.of(table.get(0).split(",", -1)).indexOf("median");
      return new Measurement(
          Double.parseDouble(table.get(1).split(",", -1)[median]),
          Double.parseDouble(Files.readString(Path.of("target/peak")).strip()) / 1024,
          Files.readString(Path.of("target/answer")));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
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
