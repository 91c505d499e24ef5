package lang.microru.syntax;

import java.util.List;
import lang.core.syntax.Habit;

/** The forms that beginners bring to Micro-RU from Python, C and JavaScript, and what to write. */
final class Habits {
  private static final String CALL = "(?<!fn )(?!fn |as )(NAME) (?<at>\\()";

  private Habits() {}

  static List<Habit> all() {
    return List.of(
        new Habit(
            "(?:^|(?<=; ))(?<at>//+|/\\*+|#(?= NAME NAME NAME)) (.+?)(?: \\*/)?$",
            "a comment starts with `nb`",
            "nb $2"),
        new Habit(
            "^(?:def|function|func)(?= NAME \\()",
            "a function is `fn name(a b) ... ;`, with no commas, braces or colon"),
        new Habit(
            "^fn (?:NAME )?\\([^()]*\\) (?<at>\\{|:$)",
            "a body has no braces or colon: it ends with `;`"),
        new Habit(
            "^(?:while|for)(?= \\(| .* [{:]$)",
            "there are no loops: recurse, or `let while:3 load \"std/while\";`"),
        new Habit(
            "^(?:print|println|console \\. log|printf) \\( (\"\\S*\") \\)(?: ;)?$",
            "a string is printed by `outln`, with no parentheses",
            "outln $1"),
        new Habit(
            "^(?:print|println|console \\. log) \\( (ATOM) \\)(?: ;)?$",
            "a value is printed by `outln str`, with no parentheses",
            "outln str $1"),
        new Habit(CALL + " (ATOM) \\)", "a call needs no parentheses", "$1 $3"),
        new Habit(
            CALL + " (ATOM) , (ATOM) \\)", "a call needs no parentheses or commas", "$1 $3 $4"));
  }
}
