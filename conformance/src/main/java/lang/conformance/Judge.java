package lang.conformance;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lang.conformance.Implementation.Run;

/** Compares what a run did with what its case expects. */
final class Judge {
  private static final Pattern JAVA_LEAK =
      Pattern.compile("java\\.lang\\.|Exception in thread|\\.java:\\d+\\)");
  private static final int MOST_COMPARED = 2000;
  private static final int MOST_SHOWN = 40;

  private final Case test;
  private final Run run;
  private final List<String> faults = new ArrayList<>();

  private Judge(Case test, Run run) {
    this.test = test;
    this.run = run;
  }

  /** What is wrong, or "" if nothing is. Messages are checked only with {@code strict}. */
  static String faults(Case test, Run run, Path folder, boolean strict) throws IOException {
    Judge judge = new Judge(test, run);
    judge.checkStatus();
    judge.checkOutput();
    for (Map.Entry<String, String> file : test.headed("written").entrySet()) {
      Path path = folder.resolve(file.getKey());
      judge.compare(
          file.getKey(),
          trimmed(file.getValue()),
          Files.exists(path) ? trimmed(Files.readString(path)) : "(no such file)");
    }
    if (strict) {
      judge.checkMessages();
    }
    if (!judge.faults.isEmpty() && !run.err().isBlank()) {
      judge.faults.add("standard error:\n" + shortened(run.err().lines()));
    }
    return String.join("\n", judge.faults);
  }

  private void checkStatus() {
    int expected =
        test.headed("exit").keySet().stream()
            .map(Integer::parseInt)
            .findFirst()
            .orElse(test.has("error") ? 1 : 0);
    if (run.status() != expected) {
      faults.add("the status is " + run.status() + ", not " + expected);
    }
  }

  private void checkOutput() throws IOException {
    if (!test.has("stdout-json")) {
      compare("standard output", trimmed(test.text("stdout")), trimmed(run.out()));
      return;
    }
    try (JsonParser json = new JsonFactory().createParser(test.text("stdout-json"))) {
      compare("standard output", String.valueOf(json.nextTextValue()), run.out());
    }
  }

  private void checkMessages() {
    if (JAVA_LEAK.matcher(run.err()).find()) {
      faults.add("Java shows in the error");
    }
    test.headed("error")
        .forEach(
            (place, text) -> {
              if (!place.isEmpty()
                  && !Pattern.compile("--> " + Pattern.quote(test.mainFile() + ":" + place) + "\\b")
                      .matcher(run.err())
                      .find()) {
                faults.add("the error is not at " + place);
              }
              expectInErrors(text);
            });
    expectInErrors(test.text("stderr"));
    if (test.has("warnings")) {
      Pattern warning = Pattern.compile("(?m)^warning: (.*)\n *--> .*?:(\\d+:\\d+)$");
      compare(
          "warnings",
          trimmed(test.text("warnings")),
          warning
              .matcher(run.err())
              .results()
              .map(found -> found.group(2) + " " + found.group(1))
              .collect(Collectors.joining("\n")));
    }
  }

  private void expectInErrors(String lines) {
    lines
        .lines()
        .map(line -> line.replaceFirst("(?<!\\h)\\h+$", ""))
        .filter(line -> !run.err().contains(line))
        .forEach(line -> faults.add("standard error lacks: " + line));
  }

  private void compare(String what, String expected, String actual) {
    if (expected.equals(actual)) {
      return;
    }
    List<String> wanted = List.of(expected.split("\n", -1));
    List<String> found = List.of(actual.split("\n", wanted.size() + MOST_COMPARED));
    faults.add(
        what
            + " differs:\n"
            + shortened(
                UnifiedDiffUtils.generateUnifiedDiff(
                    "expected", "actual", wanted, DiffUtils.diff(wanted, found), 2)
                    .stream()));
  }

  private static String shortened(Stream<String> lines) {
    return lines
        .limit(MOST_SHOWN)
        .map(line -> line.substring(0, Math.min(line.length(), 300)).replace("\033", "\\e"))
        .collect(Collectors.joining("\n"));
  }

  private static String trimmed(String text) {
    return text.replaceAll("(?md)(?<! ) +$", "").replaceFirst("(?<!\n)\n+\\z", "");
  }
}
