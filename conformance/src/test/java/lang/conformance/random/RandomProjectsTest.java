package lang.conformance.random;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lang.conformance.Programs;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.compiler.Limits;
import lang.core.internal.engine.Launch;
import lang.core.internal.engine.SourceGraph;
import lang.core.internal.project.CheckedProgram;
import lang.core.internal.project.Project;
import lang.core.internal.runtime.HostBuilder;
import lang.core.runtime.Host;
import lang.core.source.Source;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the graph of sources to its oracle: after any edits, a project that has kept its analyses
 * reports what a new one reports.
 */
class RandomProjectsTest {
  private static final int FILES = 7;
  private static final int EDITS = 25;

  @TempDir Path folder;

  private final Host host = new HostBuilder().with(Host.Trait.FILES).build();
  private final Map<Integer, Source> unsaved = new HashMap<>();
  private Random random;
  private int writes;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("lang.projects", 60));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void keptAnalysesNeverShow(int seed) throws IOException {
    random = new Random(seed);
    Limits limits = seed % 2 == 0 ? Limits.USUAL : Limits.TINY;
    Project kept = new Project(Programs.DIALECTS, host, CompileOptions.DEFAULT.with(limits));
    for (int file = 0; file < FILES; file++) {
      save(file);
    }
    for (int round = 0; round < EDITS; round++) {
      edit(kept.graph(), random.nextInt(FILES));
      int asked = random.nextInt(FILES);
      if (unsaved.containsKey(asked) || Files.exists(path(asked))) {
        Project fresh = new Project(Programs.DIALECTS, host, CompileOptions.DEFAULT);
        unsaved.values().forEach(fresh.graph()::pin);
        assertEquals(report(fresh, asked), report(kept, asked), "round " + round);
      }
    }
  }

  private void edit(SourceGraph graph, int file) throws IOException {
    switch (random.nextInt(8)) {
      case 0 -> {
        save(file);
        graph.refresh();
      }
      case 1 -> {
        Files.deleteIfExists(path(file));
        graph.refresh();
      }
      case 2 -> Optional.ofNullable(unsaved.remove(file)).ifPresent(graph::unpin);
      default -> {
        unsaved.put(file, Source.of(Launch.nameOf(path(file), host), path(file), text(file)));
        graph.pin(unsaved.get(file));
      }
    }
  }

  private String report(Project project, int file) throws IOException {
    CheckedProgram program = project.check(project.graph().read(path(file)), "micro-ru", List.of());
    return CheckedProgram.diagnosticsOf(List.of(program)).stream()
        .map(found -> found.span() + " " + found.message() + found.helps() + "\n")
        .collect(Collectors.joining());
  }

  /** A file yields another's value only down the list, since a cycle of those has no one answer. */
  private String text(int file) {
    StringBuilder text = new StringBuilder();
    if (random.nextInt(6) == 0) {
      text.append("#!lang --with ")
          .append(path(random.nextInt(FILES)).getFileName())
          .append("\nown 1\n");
    }
    for (int loads = random.nextInt(3); loads > 0; loads--) {
      String load =
          "let g:%d load \"%s\";".formatted(random.nextInt(3), name(random.nextInt(FILES)));
      text.append(random.nextBoolean() ? load : "fn(a) " + load + " g a a;").append('\n');
    }
    return text
        + switch (random.nextInt(8)) {
          case 0 -> "load \"" + name(file + 1 + random.nextInt(2)) + "\"";
          case 1 -> "load \"" + name(file + 1) + "\"";
          case 2 -> "fn own(";
          case 3 -> "unknown";
          case 4 -> "5";
          default -> "fn own(" + "a b".substring(0, 1 + 2 * random.nextInt(2)) + ") a;";
        };
  }

  /** Each write gets a time of its own, as it would at a person's pace. */
  private void save(int file) throws IOException {
    Files.setLastModifiedTime(
        Files.writeString(path(file), text(file)), FileTime.fromMillis(1000L * ++writes));
  }

  private Path path(int file) {
    return folder.resolve(name(file) + ".micro");
  }

  private static String name(int file) {
    return "file_" + (char) ('a' + file);
  }
}
