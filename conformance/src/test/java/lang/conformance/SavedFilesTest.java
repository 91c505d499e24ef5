package lang.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import lang.conformance.Implementation.Run;
import lang.core.internal.runtime.HostBuilder;
import lang.core.source.Source;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file gives the same result however an editor saved it. */
class SavedFilesTest {
  private static final Map<String, String> PROGRAMS =
      Map.of(
          "ru.micro", "fn twice(x)\n  * x 2\n;\noutln str + size \"ж\nж\" twice 20\n",
          "en.micro",
              "def twice(x number) number {\n  return x * 2;\n}\nvar s []number = \"ж\";\nprintln(len(s) + twice(20));\n",
          "a.mlang", "twice = func(x) {\n  x * 2\n}\nprint(3 + twice(20))\n",
          "a.tt", Programs.handler("  let x = 20\n  outln(str(size(`ж\nж`) + x * 2))"));

  private static final Map<String, Function<String, byte[]>> WAYS =
      Map.of(
          "clean", text -> text.getBytes(UTF_8),
          "byte-order mark", text -> ("\uFEFF" + text).getBytes(UTF_8),
          "UTF-16 big-endian", text -> text.getBytes(UTF_16),
          "UTF-16 little-endian", text -> ("\uFEFF" + text).getBytes(UTF_16LE),
          "CRLF", text -> text.replace("\n", "\r\n").getBytes(UTF_8),
          "CR", text -> text.replace("\n", "\r").getBytes(UTF_8),
          "no final line end", text -> text.strip().getBytes(UTF_8),
          "#! line", text -> ("#!/usr/bin/env lang\n" + text).getBytes(UTF_8),
          "tabs and form feeds", text -> ("\f" + text.replace("  ", "\t")).getBytes(UTF_8));

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> everyWayOfSaving() {
    return PROGRAMS.keySet().stream()
        .flatMap(
            name ->
                WAYS.keySet().stream()
                    .map(
                        way ->
                            dynamicTest(
                                name + ", " + way,
                                () -> {
                                  Run run =
                                      run(
                                          name.toUpperCase(Locale.ROOT),
                                          WAYS.get(way).apply(PROGRAMS.get(name)));
                                  assertEquals("43", run.out().strip(), run.err());
                                })));
  }

  @ParameterizedTest
  @CsvSource({"ru.micro, nb", "en.micro, //", "a.tt, //"})
  void otherEncodingsAreHarmlessInComments(String name, String comment) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write((comment + " café\n").getBytes(ISO_8859_1));
    file.write(PROGRAMS.get(name).getBytes(UTF_8));
    assertEquals("43\n", run(name, file.toByteArray()).out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"ru.micro", "en.micro", "a.mlang", "a.tt"})
  void whatIsNoCodeIsNamedWithItsPlace(String name) throws IOException {
    String text = PROGRAMS.get(name);
    assertRefused(
        name, ("\n é\n" + text.replace('ж', 'x')).getBytes(ISO_8859_1), "save the file as UTF-8");
    Map.of("“", "ASCII `\"`", "–", "ASCII `-`", "\u00a0", "NO-BREAK SPACE", "сlass", "ASCII `c`")
        .forEach(
            (stray, advice) ->
                assertRefused(name, ("\n " + stray + "\n" + text).getBytes(UTF_8), advice));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "micro-ru|outln strs inln nil|\"12\\n\"",
        "ticktock|outln(strs(inln(-1)))|\"12\"",
        "mlang|print(read() + read())|15"
      })
  void inputWithCrlfReadsAsLf(String id, String code, String expected) {
    Source source = Source.of("main", id.equals("ticktock") ? Programs.handler(code) : code);
    assertEquals(
        expected, Programs.run(id, source, HostBuilder.bare(), "12\r\n3\r\n").out().strip());
  }

  private void assertRefused(String name, byte[] bytes, String advice) {
    Run run = run(name, bytes);
    assertEquals(1, run.status());
    assertTrue(run.err().contains(name + ":2:2") && run.err().contains(advice), run.err());
  }

  private Run run(String name, byte[] bytes) {
    try {
      return Programs.run(
          null,
          Source.read(name, Files.write(folder.resolve(name), bytes)),
          HostBuilder.bare(),
          "");
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
