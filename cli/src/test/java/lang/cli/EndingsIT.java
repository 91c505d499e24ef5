package lang.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However a run ends, it has the right status, a plain message and all earlier output. */
class EndingsIT extends EndToEnd {
  private static final String SMALL = "lang run --max-memory 512m ";

  static Stream<Arguments> endlessLoops() {
    return Stream.of(
        Arguments.of("micro", "fn f(x) f x; f 1"),
        Arguments.of("tt", "send m(x)"),
        Arguments.of("cro", "for { }"),
        Arguments.of("mlang", "f = func(n) { if (n) { f(n - 1) + f(n - 1) } else { 0 } }; f(99)"));
  }

  static Stream<Arguments> endlessPrinters() {
    return Stream.of(
        Arguments.of("micro", "fn f(x) outln x f x; f \"2\""),
        Arguments.of("tt", "outln(\"2\") send m(x)"),
        Arguments.of("cro", "for { println(2); }"),
        Arguments.of("mlang", "f = func() { print(2); f() }; f()"));
  }

  @ParameterizedTest
  @MethodSource("endlessLoops")
  void theTimeLimit(String extension, String code) {
    assertEquals(
        "1",
        here.failure(
            "lang run --timeout 2 " + here.program(extension, code), 124, "timed out after 2 s"));
  }

  /**
   * The signal is sent once the first line has come, which shows too that output is not held back.
   */
  @ParameterizedTest
  @MethodSource("endlessLoops")
  void ctrlC(String extension, String code) throws Exception {
    try (Terminal terminal =
        new Terminal(
            here,
            "lang run "
                + (extension.equals("tt") ? "--trace t.mmd " : "")
                + here.program(extension, code))) {
      terminal.await("1").type("\003").await("error: interrupted");
      assertEquals(130, terminal.status());
    }
    assertTrue(!extension.equals("tt") || here.read("t.mmd").contains("a1->>a1: m(0)"));
  }

  @ParameterizedTest
  @MethodSource("endlessPrinters")
  void aClosedPipeOrAFullDisk(String extension, String code) {
    assertEquals("1", here.output("lang run " + here.program(extension, code) + " | head -1"));
    here.failure(
        "lang run " + here.program(extension, code) + " >/dev/full", 1, "no space left on device");
    here.failure(
        "lang run " + here.program(extension, "") + " >/dev/full", 1, "no space left on device");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "micro|fn f(x) + 1 f x; f 1|max recursion level reached",
        "cro|def f() number { return 1 + f(); } f();|max recursion level reached",
        "mlang|f = func() { 1 + f() }; f()|max recursion level reached",
        "mlang|f = func() { f() }; f()|max recursion level reached",
        "micro|fn f(x) f , x x; f []|out of memory",
        "mlang|f = func(x) { f(func() { x }) }; f(1)|out of memory",
        "cro|var f func (); for { var g func () = f; def h() { g(); } f = h; }|out of memory",
        "cro|var a [2000000000]number;|out of memory",
        "cro|var a [99999999999]number;|out of memory",
        "tt|send m([x])|out of memory",
        "tt|send m(x) send m(x)|out of memory"
      })
  void runawayPrograms(String extension, String code, String message) {
    assertEquals(
        "1",
        here.failure("lang run --max-memory 128m " + here.program(extension, code), 1, message));
  }

  @ParameterizedTest
  @ValueSource(strings = {"micro", "tt", "cro", "mlang"})
  void whatIsNoProgramIsRefusedInLittleMemory(String extension) {
    String file = "main." + extension;
    here.failure(
        "head -c 16000000 \"$JAVA_HOME/lib/modules\" >" + file + "; " + SMALL + file,
        1,
        "binary file");
    here.failure(SMALL + here.write(file, "(".repeat(16_000_000)), 1, "limit of 10,000");
  }

  /** Each keeps little, yet allocates many times the heap. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "micro|fn f(n x) if n >@ fn() f - n 1 # % n 20 , n [] x; 0; <<@ f 3000000 {}",
        "micro|let while:3 load \"std/while\"; while \"\" fn(s) != 3000000 ?? . 0 s 0; fn(s) , ++ ?? . 0 s 0 \"tail\";",
        "tt|when => x < 5000000 sleep(0) ; when => x < 20000 send m(x + 1) ;",
        "tt|when => x < 10000000 send m(size([x, x]) + x - 1) ;"
      })
  void longRunsStayInBoundedMemory(String extension, String code) {
    assertEquals("1", here.output("lang run --max-memory 24m " + here.program(extension, code)));
  }
}
