package lang.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Launch;
import lang.core.internal.engine.WithFiles;
import lang.core.internal.runtime.HostBuilder;
import lang.core.runtime.Host;
import lang.core.source.Source;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every example runs, gives no warning, and prints something that is known to be true. */
class ExamplesTest {
  private static final Path EXAMPLES = Path.of("../examples");

  private static final Map<String, String> FACTS =
      Map.ofEntries(
          // In eight generations a glider moves two cells down and two to the right.
          Map.entry(
              "life.micro",
              "generation 8\n( \\.){8}\n( \\.){8}\n \\. \\. \\. # .*\n \\. \\. \\. \\. # .*\n \\. \\. # # # "),
          Map.entry("queens.micro", "8 queens: 92\n9 queens: 352\n10 queens: 724"),
          Map.entry("sudoku.micro", "^534 . 678 . 912\n672 . 195 . 348"),
          Map.entry("calculator.micro", "success: [1-9].*failure: 0"),
          Map.entry("raytracer", "^(.{72}\n){20}"),
          Map.entry("words.micro", "^the: 5\nsaw: 3\ndog: 2"),
          Map.entry("church.mlang", "^5 6 512 "),
          Map.entry("hanoi.mlang", "^(\\d \\d \\d \n){7}7 "),
          // The hundredth prime, and the fiftieth Fibonacci number.
          Map.entry("streams.mlang", "541 12586269025"),
          Map.entry("bank.tt", "total: 120"),
          Map.entry("race.tt", "^balance: [123]0"),
          Map.entry("race-cured.tt", "^balance: 30"),
          Map.entry("sieve.tt", "^2\n3\n5\n7\n11\n13\n17\n19\n23\n29\n31\n37\n41\n43\n47\n$"),
          Map.entry("traffic-light.tt", "^(red\ngreen\namber\n){2}"));

  static Stream<Path> examples() {
    return Programs.ids().stream()
        .flatMap(id -> Stream.of(EXAMPLES.resolve(id).toFile().listFiles()))
        .map(File::toPath);
  }

  @ParameterizedTest
  @MethodSource("examples")
  void runs(Path example) {
    Host host = new HostBuilder().with(Host.Trait.FILES).build();
    Source source = Launch.read(example.toString(), Programs.DIALECTS, host);
    Implementation.Run run = Programs.run(null, source, host, "");
    assertEquals(0, run.status(), run.err());
    assertTrue(
        Pattern.compile(FACTS.get(example.getFileName().toString())).matcher(run.out()).find(),
        run.out());
    assertEquals(
        List.of(),
        Analysis.detecting(
                Programs.DIALECTS, null, source, host, CompileOptions.DEFAULT, WithFiles.NONE)
            .diagnostics());
  }
}
