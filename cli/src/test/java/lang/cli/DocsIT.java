package lang.cli;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the fenced blocks of each page. A block whose tag is a dialect's id is a program, and an
 * {@code output} block is what it prints. A block with a file's name after its tag is saved, for
 * the commands of {@code console} blocks. {@code repl} blocks are typed, and {@code from} marks an
 * excerpt. Commands run as if in the top folder of the archive, beside {@code examples} and {@code
 * lib}.
 */
class DocsIT extends EndToEnd {
  private static final List<String> DIALECTS = List.of("micro-en", "micro-ru", "mlang", "ticktock");
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(.*?)\n(.*?)^```$");
  private static final Pattern LINK = Pattern.compile("\\]\\(([\\w./-]*)(?:#([\\w-]+))?\\)");
  private static final String PROMPT = "^[a-z.-]+> ";

  /** A reader lacks the variables that only tests have, so a page that uses one must fail. */
  private static final String READERS_SHELL =
      "exec 2>&1; LC_ALL=C.UTF-8; unset INSTALL CHECKOUT; set -u\n";

  private String lastOutput;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(Workspace.CHECKOUT.resolve("docs"))) {
      return Stream.concat(
              Stream.of("README.md", "CONTRIBUTING.md").map(Workspace.CHECKOUT::resolve), docs)
          .filter(page -> page.toString().endsWith(".md"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesAndLinksHold(Path page) throws IOException {
    for (String folder : List.of("examples", "lib")) {
      Files.createSymbolicLink(here.folder().resolve(folder), Workspace.HOME.resolve(folder));
    }
    String text = Files.readString(page);
    for (MatchResult block : BLOCK.matcher(text).results().toList()) {
      check(List.of(block.group(1).split(" ", -1)), block.group(2));
    }
    String prose = BLOCK.matcher(text).replaceAll("").replaceAll("`[^`\n]*`", "");
    for (MatchResult link : LINK.matcher(prose).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertTrue(Files.exists(target), link.group());
      assertTrue(link.group(2) == null || anchors(target).contains(link.group(2)), link.group());
    }
  }

  /** The names by which links reach a page's headings. */
  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line -> line.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-').toLowerCase(Locale.ROOT))
        .toList();
  }

  @Test
  void eachReferenceHasTheTableThatListPrints() throws IOException {
    for (String id : DIALECTS) {
      assertTrue(
          Files.readString(Workspace.CHECKOUT.resolve("docs/" + id + ".md"))
              .contains(here.output("lang list " + id)),
          id);
    }
  }

  private void check(List<String> tags, String body) throws IOException {
    String kind = tags.get(0);
    if (kind.equals("repl")) {
      String typed =
          body.lines()
              .filter(line -> line.matches(PROMPT + ".*"))
              .map(line -> line.replaceFirst(PROMPT, ""))
              .collect(joining("\n"));
      assertShown(
          body.replaceAll("(?m)" + PROMPT + ".*\n", ""),
          here.output("lang repl " + tags.get(1) + " <" + here.write("typed", typed)));
    } else if (tags.contains("from")) {
      assertTrue(
          Files.readString(Workspace.CHECKOUT.resolve("examples/calc").resolve(tags.get(2)))
              .contains(body),
          body);
    } else if (tags.size() == 2) {
      here.write(tags.get(1), body);
    } else if (DIALECTS.contains(kind)) {
      lastOutput = here.output("lang run --lang " + kind + " " + here.write("example", body));
    } else if (kind.equals("output")) {
      assertShown(body, lastOutput);
    } else if (kind.equals("console")) {
      String commands =
          body.lines()
              .filter(line -> line.startsWith("$ "))
              .map(line -> line.substring(2))
              .collect(joining("\n"));
      assertShown(body.replaceAll("(?m)^\\$ .*\n", ""), here.run(READERS_SHELL + commands).out());
    }
  }

  private static void assertShown(String documented, String actual) {
    assertEquals(documented.strip(), actual.strip().replaceAll("(?m) +$", ""));
  }
}
