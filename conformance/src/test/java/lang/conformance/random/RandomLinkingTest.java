package lang.conformance.random;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.Stream;
import lang.conformance.Implementation.Run;
import lang.conformance.Programs;
import lang.core.internal.compiler.Limits;
import lang.core.internal.runtime.HostBuilder;
import lang.core.runtime.Host;
import lang.core.source.Source;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/**
 * A program of several files prints and fails alike whether its files are linked or loaded one by
 * one, down to the call stack.
 */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class RandomLinkingTest {
  private static final int FILES = 6;

  @Property(seed = "1", tries = 100)
  void linkingChangesNothing(@ForAll Random random) throws IOException {
    Path folder = Files.createTempDirectory("lang").toRealPath();
    try {
      StringBuilder all = new StringBuilder();
      for (int i = 0; i < FILES; i++) {
        String text = file(i, random);
        Files.writeString(folder.resolve(i + ".micro"), text);
        all.append(i).append(":\n").append(text).append('\n');
      }
      Host host = new HostBuilder().directory(folder).with(Host.Trait.FILES).build();
      Source main = Source.read("0.micro", folder.resolve("0.micro"));
      Run separate = Programs.run("micro-ru", main, host, "", Limits.UNOPTIMISED);
      assertEquals(
          separate, Programs.run("micro-ru", main, host, "", Limits.USUAL), all.toString());
      assertEquals(separate, Programs.run("micro-ru", main, host, "", Limits.TINY), all.toString());
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
      }
    }
  }

  /** Each file yields a function of a number, or a thunk that makes one. */
  private static String file(int number, Random random) {
    StringBuilder text = new StringBuilder("fn f(x) + x " + number + ";\n");
    for (int left = random.nextInt(1, 6); left > 0; left--) {
      // Now and then a file loads an earlier one, which is a cycle, or one that is not there.
      boolean isAstray = random.nextInt(30) == 0;
      int other = isAstray ? random.nextInt(FILES + 1) : random.nextInt(number, FILES) + 1;
      text.append(
              other == FILES && !isAstray ? plain(number, random) : entity(other, number, random))
          .append('\n');
    }
    return text
        + (random.nextInt(6) == 0
            ? "fn() out \"thunk \" fn(x) f x;;"
            : "let k f 1; fn g(x) + k f x;");
  }

  private static String entity(int other, int number, Random random) {
    return switch (random.nextInt(12)) {
      case 0 -> "let f:1 load str " + other + ";";
      case 1 -> "fn f(x) as(load \"" + other + "\"):1 x;";
      case 2 -> "outln str == load \"" + other + "\" load \"./" + other + ".micro\"";
      case 3 -> "if f 0 fn() load \"" + other + "\"; 0";
      case 4, 5 -> plain(number, random);
      default -> "let f:1 load \"" + other + "\";";
    };
  }

  private static String plain(int number, Random random) {
    return switch (random.nextInt(40)) {
      case 0 -> "unknown";
      case 1 -> "/ f 1 0";
      case 2, 3, 4 -> "sleep 0";
      case 5, 6, 7, 8, 9 -> "let map:2 load \"std/list/map\"; outln str map , 1 , 2 [] fn(x) f x;";
      default -> "outln str , " + number + " , is_main , f 1 []";
    };
  }
}
