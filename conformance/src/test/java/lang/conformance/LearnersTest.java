package lang.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Diagnostic.Fix;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.editing.QuickFixes;
import lang.core.internal.project.Project;
import lang.core.internal.runtime.HostBuilder;
import lang.core.source.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What holds of the advice for beginners over the whole suite. The `slips` cases have its words.
 */
class LearnersTest {
  private static final List<Case> CASES =
      Suite.bundled().stream()
          .filter(
              test ->
                  !test.has("repl")
                      && !test.has("with")
                      && !test.has("options")
                      && !test.has("file"))
          .toList();

  /** These run well, but each does on purpose the very thing that its warning is about. */
  private static final Set<String> SHOWING_A_TRAP =
      Set.of(
          "a function is true, and an empty string is false",
          "a line end before an operator ends the statement",
          "conditions take numbers, strings and functions",
          "fn is a name unless a function follows",
          "a program with no actors",
          "an expression extends as far as it can",
          "an id that moves to the ninth parameter gets each message once",
          "and and or force the second only if they must",
          "bodies are scopes",
          "every operator folds",
          "if evaluates both branches unless they are thunks",
          "if forces its condition after evaluating the branches",
          "library functions take thunks and surplus arguments",
          "lists",
          "precedence is not C's",
          "set acts from the next message",
          "started actors get later messages only",
          "the tables of the logic operators");

  @Test
  void aRightProgramGetsNoWarning() {
    Set<String> warned = new TreeSet<>();
    for (Case test : valid()) {
      if (check(test.dialect(), test.program()).stream().anyMatch(Diagnostic::isLikelyMistake)) {
        warned.add(test.name());
      }
    }
    assertEquals(new TreeSet<>(SHOWING_A_TRAP), warned);
  }

  /** A habit that matched valid code would take the blame for another error on its line. */
  @Test
  void validCodeIsNotTakenForAHabit() {
    for (Case test : valid()) {
      for (Diagnostic found : check(test.dialect(), test.program().replace("\n", " §\n"))) {
        assertTrue(
            !found.isError() || found.span().text().equals("§"), test + ": " + found.helps());
      }
    }
  }

  @Test
  void theQuickFixesOfASlipCureIt() {
    int cured = 0;
    for (Case test : CASES) {
      List<Diagnostic> found = check(test.dialect(), test.program());
      List<Fix> fixes =
          found.stream().flatMap(it -> QuickFixes.of(it).stream()).distinct().toList();
      if (test.topic().equals("slips")
          && !found.isEmpty()
          && found.stream().allMatch(it -> it.fix() != null)) {
        String program = applied(fixes, test.program());
        assertEquals(
            List.of(),
            check(test.dialect(), program).stream()
                .filter(it -> it.isError() || it.isLikelyMistake())
                .map(Diagnostic::message)
                .toList(),
            program);
        cured++;
      }
    }
    assertTrue(cured >= 50, "only " + cured + " slips have fixes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "print \"hello\"|micro-ru",
        "// greets\\noutln \"hello\"|micro-ru",
        "x = 5|micro-ru",
        "fn f(x)\\nreturn x\\n;|micro-ru",
        "print(\"hello\");|micro-en",
        "// greets\\nprintln(\"hello\")|micro-en",
        "x = 5;|micro-en"
      })
  void aBrokenMicroFileIsReadAsTheCloserDialect(String text, String id) {
    Source source = Source.of("a.micro", text.replace("\\n", "\n"));
    assertEquals(id, project().check(source, null, List.of()).main().analysis().dialect().id());
  }

  private static List<Case> valid() {
    return CASES.stream().filter(test -> !test.has("error") && !test.has("warnings")).toList();
  }

  private static List<Diagnostic> check(String dialect, String program) {
    return project().check(Source.of("main", program), dialect, List.of()).diagnostics();
  }

  private static Project project() {
    return new Project(Programs.DIALECTS, HostBuilder.bare(), CompileOptions.DEFAULT);
  }

  private static String applied(List<Fix> fixes, String program) {
    StringBuilder text = new StringBuilder(program);
    fixes.stream()
        .sorted(Comparator.comparingInt(fix -> -fix.span().start()))
        .forEach(fix -> text.replace(fix.span().start(), fix.span().end(), fix.replacement()));
    return text.toString();
  }
}
