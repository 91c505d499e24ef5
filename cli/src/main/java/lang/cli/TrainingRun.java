package lang.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import lang.cli.packaging.Installation;
import lang.cli.packaging.Manifest;
import lang.conformance.Case;
import lang.conformance.CaseRunner;
import lang.conformance.InProcess;
import lang.conformance.Suite;
import lang.core.Dialect;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Dialects;
import lang.core.internal.frontend.ImportMap;
import lang.core.internal.project.LikelyMistakes;
import lang.core.source.Source;

/**
 * The training run for the JVM's class-data archive. The launcher starts it once after an install;
 * it goes through the usual start-up paths, and the classes that it loads are archived to speed up
 * later starts. It runs only programs of its own, also in a package.
 */
public final class TrainingRun {
  private TrainingRun() {}

  public static void main(String[] unused) throws IOException {
    Dialects dialects = Dialects.onClassPath();
    List<Case> samples =
        Suite.bundled().stream().filter(test -> test.topic().equals("start-up")).toList();
    new CaseRunner(new InProcess(dialects), Duration.ofMinutes(1)).runAll(samples, verdict -> {});

    Path home = Files.createTempDirectory("lang");
    Dialect dialect = dialects.all().get(0);
    Path empty = home.resolve(Installation.APP).resolve("empty" + dialect.extensions().get(0));
    Path manifest = home.resolve(Installation.MANIFEST);
    try {
      write(empty, "");
      Console silent = silent(Installation.NONE);
      Main.run(List.of("run", empty.toString()), silent);
      Main.run(List.of("run", "--timeout", "60", empty.toString()), silent);
      // As on a terminal, where a run first looks for likely mistakes.
      for (Case sample : samples) {
        Source source = Source.of(sample.mainFile(), sample.program());
        new LikelyMistakes(source, dialects, null, silent.host(), CompileOptions.DEFAULT, List.of())
            .all();
      }
      Main.run(List.of("list"), silent);
      Main.run(List.of("check", empty.toString()), silent);

      Manifest.Program program =
          new Manifest.Program(home.resolve(Installation.APP), empty, List.of(), ImportMap.NONE);
      write(manifest, new Manifest("empty", dialect.id(), program).text());
      Main.run(List.of(), silent(Installation.at(home)));
    } finally {
      try (Stream<Path> all = Files.walk(home)) {
        all.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
      }
    }
  }

  private static Console silent(Installation installation) {
    return new Console(
        installation, OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    Files.writeString(file, text);
  }
}
