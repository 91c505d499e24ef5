package lang.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The operands and options of {@code lang run}. */
class RunIT extends EndToEnd {
  @Test
  void programsRunInOrderUpToTheFirstFailure() {
    here.write("demo.cro", "println(1);");
    here.write("demo.mlang", "print(2); 1 / 0");
    here.write("demo.tt", "not reached");
    assertEquals("1\n2", here.failure("lang run demo.*", 1, "--> demo.mlang:1:13"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lang run а.micro x а.micro -v|\"x\", \"а.micro\", \"-v\"",
        "lang run а.micro -- а.micro|\"а.micro\"",
        "lang run --timeout 60 а.micro -- а.micro --|\"а.micro\", \"--\"",
        "lang --lang micro-ru а.micro --help @x|\"--help\", \"@x\"",
        "lang run --lang micro-ru - x <а.micro|\"x\"",
        "lang run а.micro -- -m|\"-m\"",
        "lang run --lang micro-ru -e \"$(tail -n 1 а.micro)\" -- -x|\"-x\"",
        "chmod +x а.micro; ./а.micro x|\"x\""
      })
  void theRestAreArguments(String command, String arguments) {
    here.write("а.micro", "#!/usr/bin/env lang\noutln strl tail args");
    assertEquals("[" + arguments.replace("а", "\\u0430") + "]", here.output(command));
  }

  @Test
  void textIsUtf8WhateverTheLocale() {
    assertEquals(
        "жук C",
        here.output(
            "echo ук | lang run --lang micro-ru -e 'outln + + \"ж\" in 2 + \" \" env \"LC_ALL\"'"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lang run missing.tt|cannot read missing.tt: no such file",
        "lang run main.txt|the known extensions are .cro, .micro, .mlang, .tt",
        "lang run --lang mlong main.txt|did you mean `mlang`?",
        "lang run -e 1|needs --lang",
        "lang run|there is nothing to run",
        "lang run --fast main.txt|unknown option",
        "lang run --timeout soon main.txt|a positive number of seconds",
        "lang run --max-memory lots main.txt|write it like 512m",
        "lang run --lang mlang --state s main.txt|--state is not an option for MLang",
        "lang chek|did you mean `check`?",
        "lang dump types main.txt --lang mlang|the stages are tokens, ast, ir, flat, bytecode",
        "lang repl|repl needs a dialect",
        "head -c 17000000 /dev/zero >big.tt; lang run big.tt|larger than 16 MiB"
      })
  void badUsageHasStatusTwo(String command, String message) {
    here.write("main.txt", "1");
    assertEquals("", here.failure(command, 2, message));
  }

  @Test
  void theOriginalsFlagsWork() {
    here.write("main.tt", "actor A() state s() message m() outln(\"1\") ; ; ;");
    assertEquals("1", here.output("lang run -s s --message m -i 10 main.tt"));
    here.write("main.micro", "outln str + 1 2");
    assertEquals(
        here.output("lang dump ast main.micro"), here.output("lang run -t ast main.micro"));
  }

  @ParameterizedTest
  @CsvSource({"'', true", "NO_COLOR=1, false"})
  void errorsAreColouredOnlyOnATerminal(String setting, boolean coloured) {
    assertEquals(
        coloured,
        here.run(setting + " script -qec 'lang " + here.program("mlang", "x") + "' /dev/null")
            .out()
            .contains("\033["));
  }

  @Test
  void theOriginalsHabitsWork() {
    assertEquals(here.output("lang --version"), here.output("lang -v"));
    assertEquals("7", here.output("echo 'print(7)' | lang run --lang mlang"));
    here.failure("echo 'println(x);' | lang check --lang micro-en -", 1, "--> <stdin>:1:9");
    assertEquals(
        "1:1      number       7", here.output("printf 7 | lang dump tokens --lang mlang -"));
    here.write("main.tt", "actor A() state __initialization__() message go() outln(\"1\") ; ; ;");
    assertEquals("", here.failure("lang run -m og main.tt", 0, "--message: no actor handles `og`"));
  }

  @Test
  void aFlagThatDoesNotFitTheProgramIsPointedOutOnce() {
    here.write("main.tt", "actor A() state __initialization__() message go() outln(\"1\") ; ; ;");
    for (String command : List.of("lang run", "lang explore", "echo run | lang debug")) {
      assertEquals(
          "1",
          here.output(command + " -m og main.tt 2>&1 | grep -c 'no actor handles `og`'"),
          command);
    }
    assertEquals("", here.output("lang run --no-warnings -m og main.tt"));
  }

  @Test
  void onlyATerminalGetsWarningsAndOnlyOfLikelyMistakes() {
    here.write("main.mlang", "f = func() { unread = 1; 2 ^ 3 }\nprint(f())");
    String shown = here.output("NO_COLOR=1 script -qec 'lang main.mlang' /dev/null");
    assertTrue(shown.matches("(?s)warning: `\\^` is logical.*\nfalse"), shown);
    assertFalse(shown.contains("unused"), shown);
    assertEquals("false", here.output("lang main.mlang"));
    assertEquals(
        "false",
        here.output("script -qec 'lang run --no-warnings --max-memory 99m main.mlang' /dev/null"));
  }
}
