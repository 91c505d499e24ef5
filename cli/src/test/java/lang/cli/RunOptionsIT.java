package lang.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The options of {@code lang run} are declared to picocli, but three other places must know them
 * without it: the warning of a late option, the launchers and the manual. These tests hold each of
 * them to the command's help.
 */
class RunOptionsIT {
  private static final String LONG_OPTION = "--[a-z][a-z-]*";

  private static Workspace here;

  /** The long name of each option, or else its letter, with whatever its help shows of a value. */
  private static final Map<String, String> OPTIONS = new TreeMap<>();

  @BeforeAll
  static void readTheHelp(@TempDir Path folder) {
    here = new Workspace(folder);
    Pattern.compile("(?m)^ {2,6}(?:-\\w, )*(" + LONG_OPTION + "|-\\w)(=\\S+)?")
        .matcher(here.output("lang run --help"))
        .results()
        .forEach(option -> OPTIONS.put(option.group(1), option.group(2)));
    OPTIONS.keySet().removeAll(Set.of("--help", "--version"));
    assertTrue(
        OPTIONS.keySet().containsAll(Set.of("-e", "--timeout", "--state")), OPTIONS.toString());
  }

  @Test
  void eachOptionAfterTheProgramGetsAWarning() {
    Set<String> names = new TreeSet<>(OPTIONS.keySet());
    names.addAll(Set.of("-t", "-s", "-m", "-i"));
    String warnings =
        here.run("lang run " + here.program("mlang", "") + " --other -o " + String.join(" ", names))
            .err();
    assertEquals(names, matches("\\S+(?= comes after the program)", warnings));
  }

  @Test
  void theManualListsThemAll() {
    String manual = new Workspace(Workspace.CHECKOUT).read("docs/tools.md");
    String table = manual.split("(?m)^## Running$", -1)[1].split("(?m)^\\| Status ", -1)[0];
    String firstColumn = String.join("\n", matches("(?m)^\\| `[^|]*", table));
    assertEquals(OPTIONS.keySet(), matches("(?<=`)(" + LONG_OPTION + "|-\\w)", firstColumn));
  }

  /** To find where the options end, the launchers skip one word after any other option. */
  @Test
  void allButOneTakeAValueAsTheLaunchersAssume() {
    OPTIONS.forEach(
        (name, value) -> assertEquals(name.equals("--no-warnings"), value == null, name));
  }

  @ParameterizedTest
  @CsvSource({"lang, for word; do, done", "lang.cmd, :scan, :run"})
  void theLaunchersLookForTheOptionsThatTheyMustKnow(String script, String from, String to) {
    String scan =
        new Workspace(Workspace.HOME)
            .read("bin/" + script)
            .lines()
            .dropWhile(line -> !line.equals(from))
            .takeWhile(line -> !line.equals(to))
            .collect(Collectors.joining("\n"));
    Set<String> sought = matches(LONG_OPTION, scan);
    assertEquals(Set.of("--max-memory", "--no-warnings", "--profile"), sought);
    assertTrue(OPTIONS.keySet().containsAll(sought));
  }

  private static Set<String> matches(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
