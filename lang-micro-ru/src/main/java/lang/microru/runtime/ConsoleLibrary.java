package lang.microru.runtime;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import lang.core.builtin.Builtin;
import lang.core.runtime.Context;
import lang.core.value.DataBuiltins;
import lang.core.value.Seq;
import lang.core.value.Values;

/** The bundled {@code std/cli} and {@code std/test}. */
public final class ConsoleLibrary {
  private static final List<String> COLOURS =
      List.of("black", "red", "green", "yellow", "blue", "magenta", "cyan", "white");
  private static final Map<String, String> STYLES =
      Map.of("bold", "1", "italic", "3", "underline", "4", "strikethrough", "9");
  private static final int FIRST_COLOUR = 30;
  private static final int USUAL_WIDTH = 80;

  private ConsoleLibrary() {}

  @Builtin(
      name = "std/cli/ansi",
      help =
          "The text, styled for a terminal. The name is bold, italic, underline, strikethrough, a colour such as red, or an ANSI code.")
  public static Seq ansi(Object name, Object text) {
    return Seq.of(styled(textOf(name), textOf(text)));
  }

  @Builtin(
      name = "std/test/test",
      help =
          "Runs the thunk test, prints the name and whether the result is true, and yields 1 or 0.")
  public static double test(Context context, Object name, Object test) {
    boolean passed = DataBuiltins.bool(Thunk.force(test));
    context
        .out()
        .println(
            styled("bold", textOf(name))
                + " "
                + (passed ? styled("green", "[SUCCESS]") : styled("red", "[FAILURE]")));
    return passed ? 1 : 0;
  }

  @Builtin(
      name = "std/test/group",
      help =
          "Prints the name, runs the thunk tests, which yields a list of 1s and 0s, and prints the totals.")
  public static Seq group(
      Context context, EnvironmentVariables environment, Object name, Object tests) {
    String setting = environment.get("TEST_SEPARATOR_LENGTH");
    int width = setting == null ? USUAL_WIDTH : (int) Math.max(0, Builtins.num(Seq.of(setting)));
    String heading = textOf(name);
    if (!heading.isEmpty()) {
      context
          .out()
          .println("=".repeat(width) + "\n" + styled("bold", heading) + "\n" + "-".repeat(width));
    }
    Seq results = ListLibrary.listOf(tests);

    context
        .out()
        .println(
            "-".repeat(width)
                + "\ntotal: "
                + results.size()
                + "  "
                + styled("green", "success: " + count(results, 1))
                + "  "
                + styled("red", "failure: " + count(results, 0)));
    return results;
  }

  private static long count(Seq results, double wanted) {
    return Arrays.stream(results.toArray())
        .filter(result -> DataBuiltins.equal(result, wanted))
        .count();
  }

  private static String styled(String style, String text) {
    String code =
        COLOURS.contains(style)
            ? String.valueOf(FIRST_COLOUR + COLOURS.indexOf(style))
            : STYLES.getOrDefault(style, style);
    return "\033[" + code + "m" + text + "\033[m";
  }

  private static String textOf(Object argument) {
    return Values.text(Thunk.force(argument));
  }
}
