package lang.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that run no program of their own: check, dump, list and test. */
class ToolsIT extends EndToEnd {
  private static final String CASES =
      "dialect: mlang\nextension: .mlang\n=== right\nprint(1)\n--- stdout\n1\n=== wrong\nprint(1)\n--- stdout\n2\n";

  @Test
  void checkSearchesFoldersAndWarningsAloneAreNoFailure() {
    here.write("src/deep/a \"b\".mlang", "print(1)\nprint(nobody)");
    here.write("src/notes.txt", "not a program");
    assertEquals("", here.failure("lang check src", 0, "warning: nothing assigns nobody"));
    JsonObject warning =
        JsonParser.parseString(here.output("lang check --format json src"))
            .getAsJsonArray()
            .get(0)
            .getAsJsonObject();
    warning.remove("help");
    assertEquals(
        JsonParser.parseString(
            """
        {"file": "src/deep/a \\"b\\".mlang", "severity": "warning", "message": "nothing assigns nobody",
         "range": {"start": {"line": 2, "column": 7}, "end": {"line": 2, "column": 13}}}
        """),
        warning);
    here.failure("lang check src " + here.write("b.cro", "x;"), 1, "undefined name x");
  }

  @ParameterizedTest
  @ValueSource(strings = {"micro", "tt", "cro", "mlang"})
  void dumpShowsEveryStage(String extension) {
    String file = here.program(extension, "");
    assertTrue(here.output("lang dump tokens " + file).startsWith("1:1 "));
    assertTrue(here.output("lang dump ast " + file).contains("Literal"));
    assertTrue(here.output("lang dump ir " + file).matches("(?s).*(outln|print).*"));
    assertTrue(here.output("lang dump bytecode " + file).contains("INVOKESTATIC"));
  }

  @Test
  void theAstShowsHowMicroRuCallsNest() {
    assertEquals(
        "Call +\n  Literal 1.0\n  Call *\n    Literal 2.0\n    Literal 3.0",
        here.output("lang dump ast " + here.write("a.micro", "+ 1 * 2 3")));
  }

  @Test
  void testReportsAFailureAsADiffWithItsPlace() {
    String report =
        here.failure("lang test --junit r.xml " + here.write("mine/a.cases", CASES), 1, "");
    assertTrue(
        report.matches(
            "(?s)FAIL mlang: wrong \\(mine/a.cases:7\\).*-2\n *\\+1.*\n1 passed, 1 failed"),
        report);
    assertTrue(here.read("r.xml").contains("tests=\"2\" failures=\"1\""));
    assertTrue(here.output("lang test --filter right mine").endsWith("1 passed, 0 failed"));
    here.failure("lang test --lang ticktock mine", 1, "no case ran");
  }

  @Test
  void testHoldsAnotherImplementationToTheCases() {
    here.write("other.sh", "test -f \"$1\" && echo 2");
    String report =
        here.failure("lang test --command 'sh other.sh {}' " + here.write("a.cases", CASES), 1, "");
    assertTrue(
        report.startsWith("FAIL mlang: right") && report.endsWith("1 passed, 1 failed"), report);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "repl", "check", "dump", "test", "list", "lsp", "completion"})
  void everyHelpHasAnExample(String command) {
    assertTrue(
        here.output("lang " + command + " --help")
            .matches("(?s)Usage: lang " + command + ".*Example:\n.*lang " + command + ".*"));
  }

  @Test
  void versionAndList() {
    assertTrue(here.output("lang --version").matches("lang \\d+\\.\\d+\\.\\d+"));
    assertTrue(here.output("lang list").matches("(?s).*micro-en +Micro-EN +.micro .cro.*"));
  }

  @Test
  void theJdksScriptShellFindsTheEngines() {
    String jrunscript =
        "LC_ALL=C.UTF-8 \"$JAVA_HOME/bin/jrunscript\" -cp \"$INSTALL/lib/lang.jar\" -l mlang";
    assertEquals("42", here.failure(jrunscript + " -e 'print(6 * 7)'", 0, ""));
  }
}
