package lang.conformance;

import static java.util.stream.Collectors.joining;
import static lang.conformance.Programs.handler;
import static lang.conformance.Programs.output;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import lang.conformance.Implementation.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Programs past every limit of the JVM run, and those past lang's own limits are refused. */
class LimitsTest {
  /** Each dialect's way to write the same things; the templates are for {@code formatted}. */
  enum Syntax {
    MICRO_RU(
        "micro-ru",
        "let x 0;",
        "let x + x 1;",
        "outln str %s",
        "fn f(%s)\n%s\n%s;\noutln str f %s",
        " ",
        "%s",
        "as(",
        ")"),
    TICKTOCK(
        "ticktock",
        "let x = 0",
        "let x = x + 1",
        "outln(str(%s))",
        "actor A() state __initialization__() message f(%s)\n%s\noutln(str(%s));\nmessage __initialize__() send f(%s);;;",
        ", ",
        "%s",
        "(",
        ")"),
    MICRO_EN(
        "micro-en",
        "var x number;",
        "x = x + 1;",
        "println(%s);",
        "def f(%s) number {\n%s\nreturn %s; }\nprintln(f(%s));",
        ", ",
        "%s number",
        "(",
        ")"),
    MLANG(
        "mlang",
        "x = 0",
        "x = x + 1",
        "print(%s)",
        "f = func(%s) {\n%s\n%s }\nprint(f(%s))",
        ", ",
        "%s",
        "(",
        ")");

    final String id;
    final String declaration;
    final String increment;
    final String print;
    final String function;
    final String comma;
    final String parameter;
    final String open;
    final String close;

    Syntax(
        String id,
        String declaration,
        String increment,
        String print,
        String function,
        String comma,
        String parameter,
        String open,
        String close) {
      this.id = id;
      this.declaration = declaration;
      this.increment = increment;
      this.print = print;
      this.function = function;
      this.comma = comma;
      this.parameter = parameter;
      this.open = open;
      this.close = close;
    }

    String program(String statements, String result) {
      String text = statements + "\n" + print.formatted(result);
      return this == TICKTOCK ? handler(text) : text;
    }

    String counting(int lines) {
      return declaration + ("\n" + increment).repeat(lines);
    }

    String nested(int depth) {
      return program("", open.repeat(depth) + "7" + close.repeat(depth));
    }

    String sum(List<String> terms) {
      return this == MICRO_RU
          ? "+ ".repeat(terms.size() - 1) + String.join(" ", terms)
          : String.join(" + ", terms);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aProgramOfAHundredThousandLines(Syntax syntax) {
    assertEquals("100000", output(syntax.id, syntax.program(syntax.counting(100_000), "x")));
  }

  @ParameterizedTest
  @EnumSource
  void aFunctionOfTwentyThousandLines(Syntax syntax) {
    String text =
        syntax.function.formatted(
            syntax.parameter.formatted("a"),
            syntax.counting(20_000),
            syntax.sum(List.of("x", "a")),
            "5");
    assertEquals("20005", output(syntax.id, text));
  }

  @ParameterizedTest
  @EnumSource
  void threeHundredParameters(Syntax syntax) {
    List<String> names =
        IntStream.range(0, 300)
            .mapToObj(i -> "p" + (char) ('a' + i / 26) + (char) ('a' + i % 26))
            .toList();
    String text =
        syntax.function.formatted(
            names.stream().map(syntax.parameter::formatted).collect(joining(syntax.comma)),
            "",
            syntax.sum(names),
            IntStream.rangeClosed(1, 300).mapToObj(String::valueOf).collect(joining(syntax.comma)));
    assertEquals(String.valueOf(300 * 301 / 2), output(syntax.id, text));
  }

  @ParameterizedTest
  @EnumSource
  void aFlatChainIsNoNesting(Syntax syntax) {
    assertEquals(
        "50000",
        output(syntax.id, syntax.program("", syntax.sum(Collections.nCopies(50_000, "1")))));
  }

  @ParameterizedTest
  @EnumSource
  void nestingWorksUpToItsLimitAndIsRefusedPastIt(Syntax syntax) {
    assertEquals("7", output(syntax.id, syntax.nested(10_000)));
    Run refused = Programs.run(syntax.id, syntax.nested(1_000_000));
    assertEquals(1, refused.status());
    assertTrue(refused.err().contains("limit of 10,000"), refused.err());
  }

  @Test
  void arraysOfMoreDimensionsThanTheJvmHas() {
    String deepest = "a" + "[0]".repeat(300);
    assertEquals(
        "7",
        output(
            "micro-en",
            "var a "
                + "[1]".repeat(300)
                + "number; "
                + deepest
                + " = 7; println("
                + deepest
                + ");"));
  }

  @Test
  void literalsOfFiftyThousandItems() {
    List<String> items = IntStream.range(0, 50_000).mapToObj(String::valueOf).toList();
    assertEquals(
        "49999", output("micro-ru", "outln str . 49999 , " + String.join(" , ", items) + " []"));
    assertEquals("49999", output("ticktock", handler("outln(str(" + items + "[49999]))")));
    assertEquals(
        "50000",
        output(
            "ticktock", handler("outln(str(size({k" + String.join(": 1, k", items) + ": 1})))")));
    assertEquals("49999", output("micro-en", "var a []number = " + items + "; println(a[49999]);"));
    assertEquals(
        String.valueOf(49_999L * 50_000 / 2),
        output("mlang", "print(sum(" + String.join(", ", items) + "))"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"micro-ru|outln \"%s\"", "micro-en|println(\"%s\");", "ticktock|outln(\"%s\")"})
  void aStringOfAMegabyte(String id, String template) {
    String text = "abcdefghiж".repeat(100_000);
    assertEquals(
        text,
        output(
            id,
            id.equals("ticktock") ? handler(template.formatted(text)) : template.formatted(text)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "micro-ru|fn depth(n) if n fn() + 1 depth - n 1; 0; outln str depth 1000000",
        "micro-en|def depth(n number) number { if n == 0 { return 0; } return 1 + depth(n - 1); } println(depth(1000000));",
        "mlang|depth = func(n) { if (n) { 1 + depth(n - 1) } else { 0 } }; print(depth(1000000))"
      })
  void aMillionCallsDeep(String id, String text) {
    assertEquals("1000000", output(id, text));
  }

  @Test
  void microRuDataOfTenMillionItemsOrAHundredThousandLevels() {
    String text =
        """
        fn flat(n list) if n fn() flat - n 1 , 1 list; list;
        fn deep(n list) if n fn() deep - n 1 , list []; list;
        fn probe(a b) outln str , == a b , < a b , . a # b 7 {} , size str a [];
        probe flat 10000000 [] flat 10000000 []
        probe deep 100000 [] deep 100000 []
        """;
    assertEquals("[1, 0, 7, 30000000]\n[1, 0, 7, 200002]", output("micro-ru", text));
  }

  @Test
  void tickTockDataOfTenMillionItemsOrAHundredThousandLevels() {
    String text =
        """
        actor A() state __initialization__()
          message __initialize__() send flat(10000000, [], []) ;
          message flat(n, a, b)
            when => n send flat(n - 1, 1 : a, 1 : b) return ;
            outln(str([a == b, a < b, {[a]: 7}[b], size(str(a))]))
            send deep(100000, [], [])
          ;
          message deep(n, a, b)
            when => n send deep(n - 1, [a], [b]) return ;
            outln(str([a == b, a < b, size(str(a))]))
          ;
        ; ;
        """;
    assertEquals("[1,0,7,20000001]\n[1,0,200002]", output("ticktock", text));
  }

  @Test
  void theLibraryHandlesAMillionItems() {
    String text =
        """
        let generate:3 load "std/list/generate";
        let sort:2 load "std/list/sort";
        let map:2 load "std/list/map";
        let filter:2 load "std/list/filter";
        let reduce:3 load "std/list/reduce";
        let sorted sort generate 1 1000000 fn(x) ++ x; fn(a b) > a b;;
        outln str head sorted
        outln str reduce 0 map filter sorted fn(x) % x 2; fn(x) * x 2; fn(a b) + a b;
        """;
    // The first k odd numbers add up to k squared.
    assertEquals("1000000\n" + 2 * 500_000L * 500_000, output("micro-ru", text));
  }
}
