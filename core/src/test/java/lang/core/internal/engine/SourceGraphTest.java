package lang.core.internal.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lang.core.Toy;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.frontend.MapNamespace;
import lang.core.internal.runtime.HostBuilder;
import lang.core.runtime.Host;
import lang.core.source.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceGraphTest {
  @TempDir Path folder;

  private final Toy toy = new Toy();
  private final Host host = new HostBuilder().with(Host.Trait.FILES).build();
  private final SourceGraph graph =
      new SourceGraph(host, CompileOptions.DEFAULT.with(CompileOptions.Feature.ANALYSIS_ONLY));

  @Test
  void aFileThatManyNeedIsAnalysedOnce() throws IOException {
    write("base", "(def x 1)");
    write("left", "(use base x)");
    write("right", "(use base x)");
    assertEquals(List.of(), errors(write("main", "(use left x) (use right x)")));
    assertEquals(4, toy.translations);
  }

  @Test
  void anEditThatLeavesTheAnswersAloneCostsOneAnalysis() throws IOException {
    Source base = write("base", "(def x 1)");
    write("middle", "(use base x)");
    Source main = write("main", "(use middle x)");
    errors(main);
    toy.translations = 0;
    graph.pin(Source.of("base", base.path(), "(def y 5) (def x 2)"));
    assertEquals(List.of(), errors(main));
    assertEquals(1, toy.translations);
  }

  @Test
  void anEditThatChangesAnAnswerReachesThoseThatAsked() throws IOException {
    Source base = write("base", "(def x 1)");
    Source main = write("main", "(use base x)");
    errors(main);
    graph.pin(Source.of("base", base.path(), "(def y 1)"));
    assertEquals(List.of("it has no x"), errors(main));
    graph.unpin(base);
    assertEquals(List.of(), errors(main));
  }

  @Test
  void aFileThatIsNotSavedYetIsFound() throws IOException {
    Source main = write("main", "(use base x)");
    assertEquals(List.of("cannot load \"base\": not found"), errors(main));
    graph.pin(Source.of("base", folder.resolve("base.toy"), "(def x 1)"));
    assertEquals(List.of(), errors(main));
  }

  @Test
  void filesInACycleSeeAllOfEachOther() throws IOException {
    write("b", "(def y 1) (use a x) (use a later) (use a none)");
    Source a = write("a", "(def x 1) (use b y) (def later 2)");
    assertEquals(List.of(), errors(a));
    assertEquals(List.of("it has no none"), errors(graph.read(folder.resolve("b.toy"))));
  }

  @Test
  void aLongChainNeedsNoLongStack() throws IOException {
    int length = 5000;
    write("f" + length, "(def x 1)");
    for (int i = 1; i < length; i++) {
      write("f" + i, "(use f" + (i + 1) + " x)");
    }
    assertEquals(List.of("it has no y"), errors(write("main", "(use f1 x) (use f1 y)")));
    assertTrue(toy.translations <= 2 * (length + 1), "each file is begun twice at most");
  }

  @Test
  void aRunFollowsImportsAndSeesEachEntrysFiles() throws IOException {
    write("base", "(def x 20) x");
    Source entry = write("main", "(use base x) (add x 1)");
    Session session =
        new Session(toy, CompileOptions.DEFAULT, MapNamespace.ofEntries(), host, entry);
    assertEquals(21L, session.execute(entry));
    write("base", "(def x 300) x");
    assertEquals(301L, session.execute(entry));
  }

  @Test
  void aProgramThatMayNotUseFilesFindsNone() throws IOException {
    write("base", "(def x 1)");
    assertTrue(
        Analysis.of(toy, write("main", "(use base x)"), HostBuilder.bare()).unit().hasErrors());
  }

  private List<String> errors(Source program) {
    return graph.program(program, toy, List.of()).analysis().errors().stream()
        .map(Diagnostic::message)
        .toList();
  }

  private Source write(String name, String text) throws IOException {
    return Source.read(name, Files.writeString(folder.resolve(name + ".toy"), text));
  }
}
