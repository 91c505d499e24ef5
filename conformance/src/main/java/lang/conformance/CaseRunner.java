package lang.conformance;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import lang.core.internal.engine.Outcome;
import lang.core.runtime.Threads;
import lang.core.runtime.UsageError;

/** Runs cases, each in a folder of its own and within a time limit. */
public record CaseRunner(Implementation implementation, Duration limit) {
  /** Runs the cases on all cores, and tells {@code listener} of each in their order. */
  public List<Verdict> runAll(List<Case> cases, Consumer<Verdict> listener) {
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      List<CompletableFuture<Verdict>> started =
          cases.stream().map(test -> CompletableFuture.supplyAsync(() -> run(test), pool)).toList();
      List<Verdict> verdicts = new ArrayList<>();
      for (CompletableFuture<Verdict> future : started) {
        verdicts.add(future.join());
        listener.accept(future.join());
      }
      return verdicts;
    } finally {
      pool.shutdownNow();
    }
  }

  public Verdict run(Case test) {
    long began = System.nanoTime();
    FutureTask<String> attempt = new FutureTask<>(() -> attempt(test));
    Threads.start("case", attempt);
    String faults;
    try {
      faults = attempt.get(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException | InterruptedException late) {
      attempt.cancel(true);
      faults = "no answer in " + limit.toMillis() / 1000.0 + " s";
    } catch (ExecutionException thrown) {
      Throwable cause = requireNonNull(thrown.getCause());
      faults =
          "it could not be run: "
              + (cause instanceof IOException failure
                  ? UsageError.reason(failure)
                  : Outcome.of(cause).errors().get(0).message());
    }
    return new Verdict(test, faults, Duration.ofNanos(System.nanoTime() - began));
  }

  private String attempt(Case test) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("lang-case").toRealPath();
    try {
      Map<String, String> files = test.headed("file");
      files.put(test.mainFile(), test.program());
      for (Map.Entry<String, String> file : files.entrySet()) {
        Path path = folder.resolve(file.getKey());
        Files.createDirectories(path.getParent());
        Files.writeString(path, file.getValue());
      }
      return Judge.faults(
          test, implementation.run(test, folder), folder, implementation.isWorkbench());
    } finally {
      try (Stream<Path> tree = Files.walk(folder)) {
        tree.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
      }
    }
  }
}
