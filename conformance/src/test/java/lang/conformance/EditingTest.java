package lang.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.editing.Formatter;
import lang.core.internal.editing.FreeText;
import lang.core.internal.editing.Renaming;
import lang.core.internal.engine.Analysis;
import lang.core.internal.frontend.CrossReferences.Occurrence;
import lang.core.internal.frontend.MapNamespace;
import lang.core.internal.runtime.HostBuilder;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.core.syntax.Lexeme;
import lang.core.syntax.Syntax;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Formatting and renaming, on samples and over the whole suite. */
class EditingTest {
  private static final CompileOptions OPTIONS =
      CompileOptions.DEFAULT.with(CompileOptions.Feature.PARSE_TREE);

  /** Without a blank, this is Micro-EN's `return !?`, which sets the error flag. */
  @Test
  void prefixOperatorsThatWouldJoinInTheTokenHookStayApart() {
    String text = "def f() bool { return true; }\ndef g() bool { return %sf(); }\n";
    assertEquals(text.formatted("! ?"), format("micro-en", text.formatted("!  ? ")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '§',
      value = {
        "micro-en¦def f ( a [ ] number,b func ( number ) bool )number{return - a [0]+f(a,b)*(1- -2);}¦def f(a []number, b func(number) bool) number { return -a[0] + f(a, b) * (1 - -2); }",
        "micro-en¦if 1&&~2{~//why~println( 1,~2 );~}~else~{~~~~}¦if 1 &&~  2 {~  //why~  println(1,~    2);~}~else~{~~}",
        "mlang¦f=func (a){~if(!a){1}else{~(2)~}~}¦f = func(a) {~  if (!a) { 1 } else {~    (2)~  }~}",
        "micro-ru¦fn f(x)~+ {}~# 1 fn(this)~1~;~# 2 x~{};¦fn f(x)~  + {}~  # 1 fn(this)~    1~  ;~  # 2 x~  {};",
        "micro-ru¦, 1~  , 2 []~, 1~  []~+ 1~* 2 3¦, 1~, 2 []~, 1~[]~+ 1~  * 2 3",
        "micro-en¦var a number; // 1~var bcd number;   // 2~// 3~var e bool;  // 4¦var a number;   // 1~var bcd number; // 2~// 3~var e bool; // 4",
        "micro-ru¦fn f ( g : 2 x ) ~+~*~x~2~g 1~2~;¦fn f(g:2 x)~  +~    *~      x~      2~    g 1~      2~;",
        "ticktock¦class A ( x )~state __initialization__()~message m()when=>x send m({ a :1 },1:[ ],1 .b);;~;~;¦class A(x)~  state __initialization__()~    message m() when => x send m({a: 1}, 1 : [], 1 .b);;~  ;~;"
      })
  void formats(String id, String text, String expected) {
    assertEquals(expected.replace('~', '\n'), format(id, text.replace('~', '\n')));
  }

  @TestFactory
  Stream<DynamicTest> formattingKeepsTokensAndForgetsIndentation() {
    return Suite.bundled().stream()
        .filter(test -> analyse(test.dialect(), test.program()).isWellFormed())
        .map(
            test ->
                dynamicTest(
                    test.toString(),
                    () -> {
                      String id = test.dialect();
                      String formatted = format(id, test.program());
                      assertEquals(tokens(id, test.program()), tokens(id, formatted));
                      assertEquals(formatted, format(id, formatted));
                      assertEquals(formatted, format(id, reindented(id, test.program())));
                      assertEquals(
                          tokens(id, formatted),
                          tokens(id, format(id, spreadOut(id, test.program()))));
                    }));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "micro-ru|let x 2; outln str+x 1|x|%%",
        "micro-ru|let x 2; let y 3; + x y|y|x",
        "micro-ru|let x 2; outln str x|x|nb",
        "mlang|x = 1; f = func(y) { x + y }|y|x",
        "micro-en|var x number; println(x);|x|println",
        "ticktock|actor A() state __initialization__() message m() send m() ; ; ;|m|__initialize__",
        "ticktock|actor A() state __initialization__() message __initialize__() ; ; ;|__initialize__|m",
        "ticktock|actor A() state __initialization__() ; state s() ; ;|s|__initialization__",
        "ticktock|actor A() state __initialization__() message m(x) 1 + 2 ; ; ;|x|__add__"
      })
  void aRenameThatWouldChangeTheProgramIsRefused(String id, String text, String from, String to) {
    Analysis analysis = analyse(id, text);
    assertTrue(
        new Renaming(
                analysis,
                declared(analysis).stream()
                    .filter(symbol -> symbol.name().equals(from))
                    .findFirst()
                    .orElseThrow())
            .obstacle(to)
            .isPresent());
  }

  /**
   * Tries a fresh name and a neighbour's name on some symbols of each case, and runs what comes of
   * it.
   */
  @TestFactory
  Stream<DynamicTest> anAcceptedRenameChangesNoResult() {
    return Suite.bundled().stream()
        .filter(
            test -> Stream.of("error", "repl", "warnings", "with", "options").noneMatch(test::has))
        .map(
            test ->
                dynamicTest(
                    test.toString(),
                    () -> {
                      Random random = new Random(test.program().hashCode());
                      String text = test.program();
                      for (int round = 0; round < 6; round++) {
                        Analysis analysis = analyse(test.dialect(), text);
                        // A structure or a function that is printed shows the names in it, new or
                        // old.
                        List<Symbol> symbols =
                            declared(analysis).stream()
                                .filter(
                                    symbol ->
                                        test.dialect().equals("ticktock")
                                            || test.sections().values().stream()
                                                .noneMatch(
                                                    expected ->
                                                        Pattern.compile(
                                                                "\\b"
                                                                    + Pattern.quote(symbol.name())
                                                                    + "[{:,)]")
                                                            .matcher(expected)
                                                            .find()))
                                .toList();
                        if (!symbols.isEmpty()) {
                          Renaming renaming =
                              new Renaming(analysis, symbols.get(random.nextInt(symbols.size())));
                          String name =
                              round % 2 == 0
                                  ? "fresh_" + (char) ('a' + round)
                                  : symbols.get(random.nextInt(symbols.size())).name();
                          text = renaming.obstacle(name).isEmpty() ? renaming.renamed(name) : text;
                        }
                      }
                      if (!text.equals(test.program())) {
                        SuiteTest.check(
                            new InProcess(Programs.DIALECTS),
                            new Case(
                                test.dialect(),
                                test.extension(),
                                test.topic(),
                                test.name() + ", renamed to\n" + text,
                                test.place(),
                                text,
                                test.sections()));
                      }
                    }));
  }

  private static List<Symbol> declared(Analysis analysis) {
    return analysis.references().occurrences().stream()
        .filter(Occurrence::declares)
        .map(Occurrence::symbol)
        .toList();
  }

  private static Analysis analyse(String id, String text) {
    return Analysis.of(
        Programs.DIALECTS.get(id),
        Source.of("main", text),
        HostBuilder.bare(),
        OPTIONS,
        MapNamespace.ofProgram());
  }

  private static String format(String id, String text) {
    return Formatter.format(analyse(id, text), text);
  }

  /** Moves nearly every token to another line and column, which is no reason to refuse a text. */
  private static String spreadOut(String id, String text) {
    Source source = Source.of("", text);
    StringBuilder spread = new StringBuilder();
    int copied = 0;
    for (Lexeme token : lexemes(id, source)) {
      String gap = source.text(copied, token.span().start());
      spread.append(gap.replace("\n", "\n\n\n\n").replace(" ", "   ")).append(token.span().text());
      copied = token.span().end();
    }
    return spread.toString();
  }

  private static List<Lexeme> lexemes(String id, Source source) {
    return Programs.DIALECTS.get(id).syntax().lexemes(source).stream()
        .filter(token -> !token.type().equals("NEWLINE"))
        .toList();
  }

  /** Each token, marked if it begins a line. */
  private static List<String> tokens(String id, String text) {
    Source source = Source.of("", text);
    List<String> tokens = new ArrayList<>();
    int line = 0;
    for (Lexeme token : lexemes(id, source)) {
      tokens.add((token.span().line() > line ? "\n" : "") + token.span().text());
      line = source.lineOf(token.span().end());
    }
    return tokens;
  }

  private static String reindented(String id, String text) {
    Source source = Source.of("", text);
    StringBuilder moved = new StringBuilder();
    int copied = 0;
    for (Lexeme token : lexemes(id, source)) {
      String gap = source.text(copied, token.span().start());
      moved
          .append(
              gap.contains("\n")
                  ? gap.substring(0, gap.lastIndexOf('\n') + 1) + " \t".repeat(copied % 3)
                  : gap)
          .append(token.span().text());
      copied = token.span().end();
    }
    return moved + source.text(copied, source.length());
  }

  /** Completion asks {@link FreeText} before it offers any name. */
  @Test
  void everyCommentAndStringOfTheSuiteIsFreeTextAndNoNameIs() {
    for (Case test : Suite.bundled().stream().filter(test -> !test.has("error")).toList()) {
      Source source = Source.of("", test.program());
      Syntax syntax = Programs.DIALECTS.get(test.dialect()).syntax();
      for (Lexeme token : syntax.lexemes(source).stream().limit(100).toList()) {
        Span span = token.span();
        boolean isText =
            token.category() == Lexeme.Category.COMMENT
                || token.category() == Lexeme.Category.STRING;
        if (isText || token.category() == Lexeme.Category.NAME) {
          assertEquals(
              isText, FreeText.isAt(span.start() + 1, source, syntax), test + " at " + span);
        }
        if (isText) {
          boolean isClosed =
              token.category() == Lexeme.Category.STRING || span.text().matches("(?s)/\\*.*|.*nb;");
          assertEquals(
              !isClosed, FreeText.isAt(span.end(), source, syntax), test + " after " + span);
        }
      }
    }
  }
}
