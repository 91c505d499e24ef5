package lang.mlang.syntax;

import java.util.List;
import java.util.stream.Stream;
import lang.core.syntax.Habit;

/** The forms that beginners bring to MLang from Python, C and JavaScript, and what to write. */
final class Habits {
  static final String NO_LOOPS =
      "MLang has no loops: write a function that calls itself last, which takes no stack";
  private static final String NAMED = "a function gets its name by assignment";
  private static final String LITERAL = "a function is `func`, its parameters and a block";

  /** Between these an operation is no operand of a tighter one, so a cure needs no parentheses. */
  private static final String ALONE = "(?:^|(?<=[(,{=] |&& |\\|\\| |return ))";

  private static final String END = "(?= [),;}]| &&| \\|\\||$)";

  private Habits() {}

  static List<Habit> all() {
    return Stream.concat(
            Stream.of(
                new Habit(
                    "(?:^|(?<=[;{] ))(?<at>while|for|do)(?! =)(?= .*[{:]$| \\(.* \\) \\{| \\{)",
                    NO_LOOPS),
                new Habit(
                    "(?<at>let|var|const|int) (NAME) =", "a variable needs no declaration", "$2 ="),
                new Habit("(NAME) (?<at>: =)", "a variable needs no declaration", "$1 ="),
                new Habit(
                    "(?<at>(?:func|fn|def|function) (NAME)) \\((?= [\\w ,]*\\) \\{)",
                    NAMED,
                    "$2 = func("),
                new Habit(
                    "^(?<at>(?:func|fn|def|function) NAME) \\(",
                    NAMED + ": `name = func(x) { ... }`"),
                new Habit("function(?= \\( [\\w ,]*\\) \\{)", LITERAL, "func"),
                new Habit(
                    "\\( ((?:NAME(?: , NAME)*)?) ?\\) (?<at>= >)(?= \\{)", LITERAL, "func($1)"),
                new Habit(
                    "(?:\\( (NAME(?: , NAME)*) \\)|(NAME)) (?<at>= >) ([^{},]+)$",
                    LITERAL,
                    "func($1$2) { $4 }"),
                new Habit("(?<at>= >|- >|lambda(?= [\\w ,]*:))", LITERAL + ": `func(x) { x + 1 }`"),
                new Habit(
                    "(?<at>elif)(?= .*[{:]$| \\(.* \\) \\{)",
                    "nest the second condition: `else { if (...) { ... } }`"),
                new Habit(
                    "^(?:if|else)(?: .*)? (?<at>:)$",
                    "a choice is `if (x) { ... } else { ... }`, with braces and no colon"),
                new Habit(
                    "if (?<at>[^({ ][^{]*?)(?= \\{)",
                    "the condition stands in parentheses",
                    "if ($1)"),
                new Habit("(?<=if \\( )(NAME) (?<at>=)", "`=` assigns, and `==` compares", "$1 =="),
                new Habit(
                    "^print (?<at>[\\w].*?)(?= ;$|$)",
                    "arguments stand in parentheses",
                    "print($1)"),
                new Habit(
                    "(?<at>console \\. log)(?= \\()", "the built-in is called `print`", "print"),
                new Habit(
                    ALONE + "(ATOM) (?<at><=) (ATOM)" + END, "MLang has no `<=`", "!($1 > $3)"),
                new Habit(
                    ALONE + "(ATOM) (?<at>>=) (ATOM)" + END, "MLang has no `>=`", "!($1 < $3)"),
                new Habit(
                    ALONE + "(ATOM) (?<at>%) (ATOM)(?= [),;}]| [=!]=|$)",
                    "MLang has no `%`",
                    "$1 - $1 / $3 * $3"),
                new Habit("(?<at>\\?) .* :", "`if` yields a value: `if (c) { a } else { b }`"),
                new Habit(
                    "^NAME (?<at>,)(?= [\\w ,]+ =)",
                    "an assignment has one name: to swap two, keep one in a third"),
                new Habit(
                    "\\* \\*",
                    "MLang has no operator for powers: multiply, or write a function that does")),
            Habit.ofOperators("").stream())
        .toList();
  }
}
