package lang.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each REPL, driven through a pseudo-terminal. */
class ReplIT extends EndToEnd {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "micro-ru|let answer * 6|7;|+ 100 answ|fn f(x) f x; outln str * 11 11 f 1",
        "ticktock|let answer = (6 *|7)|100 + answ|outln(str(11 * 11)) sleep(1000)",
        "micro-en|var answer number = 6 *|7|100 + answ|println(11 * 11); for { }",
        "mlang|answer = 6 *|7|100 + answ|f = func(n) { if (n) { f(n - 1) + f(n - 1) } else { 0 } }; print(11 * 11); f(99)"
      })
  void typingCompletingStoppingAndRecalling(
      String id, String first, String second, String partial, String endless) throws Exception {
    String prompt = id + "> ";
    try (Terminal terminal = new Terminal(here, "lang repl " + id)) {
      terminal.await(prompt).type(first + "\r").await("..> ").type(second + "\r").await(prompt);
      terminal
          .type(endless + "\r")
          .await("\n121")
          .type("\003")
          .await("error: interrupted")
          .await(prompt);
      terminal.type(partial + "\t\r").await("\n142").await(prompt).type("\004");
      assertEquals(0, terminal.status());
      assertTrue(terminal.raw().contains("\033[33m"), "numbers are highlighted");
    }
    try (Terminal terminal = new Terminal(here, "lang repl " + id)) {
      terminal
          .await(prompt)
          .type("\022answer ")
          .await("bck-i-search")
          .type("\r")
          .await("\n" + prompt);
      terminal.type("\022100\r").await("\n142").await(prompt).type(":q\r");
      assertEquals(0, terminal.status());
    }
  }

  @Test
  void aBeginnerIsToldWhatIsMissingOrAmissAndHowToLeave() throws Exception {
    try (Terminal terminal = new Terminal(here, "lang repl micro-ru")) {
      terminal
          .await("> ")
          .type("+ 100\r")
          .await("`+` takes 2, found 1")
          .type("11\r")
          .await("\n111");
      terminal.await("> ").type("^ 2 8\r").await("warning: `^` is the exclusive or").await("\n10");
      terminal.await("> ").type("exit\r").await("`:q` or Ctrl-D leaves").await("> ").type(":q\r");
      assertEquals(0, terminal.status());
    }
  }

  @Test
  void programsReadAtThePromptAndCtrlCLosesNoKey() throws Exception {
    try (Terminal terminal = new Terminal(here, "lang repl micro-ru")) {
      terminal
          .await("> ")
          .type("out str * 11 11 inln nil\r")
          .await("121")
          .type("жук\r")
          .await("\"жук\\n\"")
          .await("> ");
      terminal
          .type("out str * 11 11 inln nil\r")
          .await("121")
          .await("121")
          .type("\003")
          .await("interrupted")
          .await("> ");
      terminal.type("_ 5\r").await("\n-5");
    }
  }

  @Test
  void aBusyActorSystemLeavesThePromptFree() throws Exception {
    try (Terminal terminal = new Terminal(here, "lang repl ticktock")) {
      terminal
          .await("> ")
          .type(
              "\033[200~actor Spinner()\n\tstate __initialization__()\nmessage __initialize__() send __initialize__() ;\n;\n;\033[201~\r");
      terminal
          .await("\nticktock> ")
          .type(":actors\r")
          .await("Spinner          __initialization__")
          .await("> ")
          .type("\004");
      assertEquals(0, terminal.status());
    }
  }

  @Test
  void aBareReplAsksAndAHistoryThatCannotBeSavedIsNoObstacle() throws Exception {
    here.write("state", "a file where the folder should be");
    try (Terminal terminal = new Terminal(here, "lang repl")) {
      terminal
          .await("Which dialect? ")
          .type("mlang\r")
          .await("history will not be saved")
          .await("mlang> ")
          .type("6 * 7\r")
          .await("\n42");
    }
  }

  @Test
  void pipedInputGetsOnlyTheValues() {
    assertEquals(
        "42 : number", here.output("printf 'var x number = 6\\nx * 7\\n' | lang repl micro-en"));
    assertEquals(
        "2", here.failure("printf 'x\\n2\\n' | lang repl mlang", 1, "identifier not found: x"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\\320", "\\\\"})
  void aHistoryThatWasCutKeepsItsEntries(String cut) throws Exception {
    here.output(
        "mkdir -p state/lang; printf '1700000000000:6 * 7\\n1700000000001:1 + 1"
            + cut
            + "' >state/lang/mlang.history");
    try (Terminal terminal = new Terminal(here, "lang repl mlang")) {
      terminal
          .await("> ")
          .type("\020\r")
          .await("\n2")
          .await("> ")
          .type("\0226 *\r")
          .await("\n42")
          .await("> ")
          .type(":q\r");
      assertEquals(0, terminal.status());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "env TERM=dumb lang repl micro-en",
        "bash -c \"lang repl micro-en > >(trap \\\"\\\" INT; cat)\""
      })
  void ctrlCKeepsASessionWithoutALineEditor(String command) throws Exception {
    try (Terminal terminal = new Terminal(here, command)) {
      terminal
          .type("var n number = 6;\nprintln(11 * 11); for { }\n")
          .await("121")
          .type("\003")
          .await("error: interrupted");
      terminal.type("n * 7\n").await("42 : number");
    }
  }

  @Test
  void pastedTabsAndLineEndsArriveAsTheyAre() throws Exception {
    try (Terminal terminal = new Terminal(here, "lang repl micro-ru")) {
      terminal.await("> ").type("str \"a\tb\r\nc\"\r\n").await("[97, 9, 98, 10, 99]");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "micro-ru|let n 6;|fn f(x) f , x x; f []|* n 7",
        "mlang|n = 6|f = func(x) { f(func() { x }) }; f(1)|n * 7",
        "ticktock|let n = 6|actor A() state __initialization__() message __initialize__(x) send __initialize__([x]) ; ; ;|n * 7"
      })
  void anEntryThatFillsTheHeapKeepsTheSession(
      String id, String before, String filling, String after) {
    String typed = here.write("typed", before + "\n" + filling + "\n" + after + "\n");
    assertTrue(
        here.failure("LANG_JAVA_OPTIONS=-Xmx24m lang repl " + id + " <" + typed, 1, "out of memory")
            .endsWith("42"));
  }
}
