package lang.conformance.random;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.compiler.Limits;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Launch;
import lang.core.internal.engine.Outcome;
import lang.core.internal.report.Renderer;
import lang.core.internal.runtime.HostBuilder;
import lang.core.runtime.Host;
import lang.core.source.Source;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/**
 * Between any two dialects, a {@code --with} file gives the same answers with call stubs and
 * without.
 */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class RandomImportsTest {
  private static final Dialects DIALECTS = Dialects.onClassPath().with(new MixedNumbers());

  /**
   * Each is a file's dialect and a program's. The plug-in has no arithmetic for Micro-RU's floats.
   */
  private static final List<List<String>> PAIRS =
      Stream.of("mlang", "micro-en", "micro-ru", "mixed")
          .flatMap(
              file ->
                  Stream.of("mlang", "micro-en", "micro-ru", "ticktock", "mixed")
                      .map(main -> List.of(file, main)))
          .filter(
              pair ->
                  !(pair.contains("mixed")
                      && (pair.contains("micro-ru") || pair.contains("ticktock"))))
          .toList();

  @Property(seed = "1")
  void aProgramPrintsWhatTheEvaluatorPrints(@ForAll Random seeds) {
    List<String> pair = PAIRS.get(seeds.nextInt(PAIRS.size()));
    RandomImports generator = new RandomImports(pair.get(0), pair.get(1), seeds.nextLong());
    RandomProgram.Term program = generator.program();
    program.in(RandomProgram.Scope.inside(null));
    Limits limits = List.of(Limits.values()).get(seeds.nextInt(Limits.values().length));
    assertEquals(
        generator.output.toString(),
        output(pair, generator.file(), program.text(), limits).replace(" \n", "\n"),
        pair + ", " + limits + "\n" + generator.file() + "\n" + program);
  }

  private static String output(List<String> pair, String file, String program, Limits limits) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Host host = new HostBuilder().with(new Host.Streams(new StringReader(""), out, out)).build();
    Path saved = save(file, DIALECTS.get(pair.get(0)).extensions().get(0));
    List<String> files = List.of(saved.toString());
    Outcome outcome =
        new Launch(
                DIALECTS, pair.get(1), host, CompileOptions.DEFAULT.with(limits), files, List.of())
            .run(Source.of("main", program));
    assertTrue(saved.toFile().delete());
    return out.toString(UTF_8) + new Renderer(false).render(outcome.errors());
  }

  private static Path save(String text, String extension) {
    try {
      return Files.writeString(Files.createTempFile("with", extension), text);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
