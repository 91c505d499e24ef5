package lang.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import lang.conformance.Case;
import lang.conformance.CaseRunner;
import lang.conformance.InProcess;
import lang.conformance.Suite;
import lang.core.internal.engine.Dialects;

/**
 * The training run for the JVM's class-data archive. The launcher starts it once after an install;
 * it goes through the usual start-up paths, and the classes that it loads are archived to speed up
 * later starts.
 */
public final class TrainingRun {
  private TrainingRun() {}

  public static void main(String[] unused) throws IOException {
    Console silent = new Console(OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
    Dialects dialects = Dialects.onClassPath();
    List<Case> samples =
        Suite.bundled().stream().filter(test -> test.topic().equals("start-up")).toList();
    new CaseRunner(new InProcess(dialects), Duration.ofMinutes(1)).runAll(samples, verdict -> {});

    Path empty = Files.createTempFile("lang", dialects.extensions().get(0));
    try {
      Main.run(List.of("run", empty.toString()), silent);
      Main.run(List.of("run", "--timeout", "60", empty.toString()), silent);
      Main.run(List.of("list"), silent);
      Main.run(List.of("check", empty.toString()), silent);
    } finally {
      Files.delete(empty);
    }
  }
}
