package lang.microen.syntax;

import java.util.List;
import java.util.stream.Stream;
import lang.core.syntax.Habit;

/** The forms that beginners bring to Micro-EN from Python, C and JavaScript, and what to write. */
final class Habits {
  private static final String TYPED = "a declaration gives the name and then its type";

  private Habits() {}

  static List<Habit> all() {
    return Stream.concat(
            Stream.of(
                new Habit("^while(?= .*\\{)", "the loop is called `for`", "for"),
                new Habit(
                    "^(?:while|do)(?= \\{| .* :$)",
                    "the loop is called `for`: `for condition { ... }`"),
                new Habit(
                    "^for(?= [^{]* ; [^{]* ; [^{]*\\{)",
                    "a loop is `for condition { ... }`: declare its counter above it, and advance that in the block"),
                new Habit(
                    "for (?<at>\\() (?:(?:let|var|const) )?(NAME) (?:in|of|:) ([^{]+) \\)(?= \\{)",
                    "a loop over an array has no parentheses",
                    "for $2 in $3"),
                new Habit("for (NAME) (?<at>of)", "a loop over an array has `in`", "for $1 in"),
                new Habit("elif(?= .*\\{)", "a further condition takes two words", "else if"),
                new Habit(
                    "^(?:if|elif|else|for|def|class)(?: .*)? (?<at>:)$",
                    "a block stands in braces, with no colon: `{ ... }`"),
                new Habit("^switch(?= .*\\{$)", "there is no `switch`: write `if` and `else if`"),
                new Habit(
                    "^(?:func|function|fn|void)(?= NAME \\()",
                    "a function starts with `def`",
                    "def"),
                new Habit(
                    "^(?:int|long|number|string|bool)(?= NAME \\(.*\\{)",
                    "a function is `def name(x number, y string) number { ... }`"),
                new Habit("^(?:struct|class)(?= NAME \\{)", "a structure starts with `def`", "def"),
                new Habit(
                    "^(?:import|from|using)(?= [\\w\"{])",
                    "a program is one file; `lang run --with FILE` offers it the functions of another"),
                new Habit(
                    "(NAME|\\)) (?<at>- >|:) (?!\\d)(NAME)(?= [{,)=;])(?<!\\?.{1,300})",
                    "a type is written without a colon or an arrow",
                    "$1 $3"),
                new Habit("^(?<at>int|long|char) (NAME)(?= [=;])", TYPED, "var $2 number"),
                new Habit("^(?<at>number|string|bool) (NAME)(?= [=;])", TYPED, "var $2 $1"),
                untyped("(?:- )?\\d\\w*", "number"),
                untyped("\"\\S*\"", "string"),
                untyped("true|false", "bool"),
                untyped("\\[ \\d[-\\d, ]*\\]", "[]number"),
                new Habit(
                    "(NAME) (?<at>\\[ (\\w*) ?\\])(?= [=;])(?<=(?:var|const) \\w{1,99} \\w{1,99} \\[ \\w{0,99} ?\\])",
                    "an array's size stands before the type of its elements",
                    "[$3]$1"),
                new Habit(
                    "= (?<at>\\{) ([^{}:]+) \\}",
                    "an array's items stand in square brackets",
                    "= [$2]"),
                new Habit(
                    "(?<== )new(?= NAME)",
                    "declaring a variable makes an instance: `var p Point;`"),
                new Habit(
                    "(?<=[\\w)\\]] )(?<at>\\?) .* :",
                    "there is no `? :`: declare a variable, and assign it in an `if` and its `else`"),
                new Habit("const (NAME) (?<at>=)(?= (?:- )?\\d\\w* ;)", TYPED, "const $1 number ="),
                new Habit("(?<at>#)(\\S*)", "a comment starts with `//`", "//$2"),
                new Habit(
                    "f(?= \"\\S*\")", "no string fills in values: write `println(\"n = \", n);`"),
                logicWord("and", "&&"),
                logicWord("or", "||"),
                new Habit("\\* \\*", "there is no operator for powers: multiply in a loop")),
            Habit.ofOperators("").stream())
        .toList();
  }

  /** A declaration such as {@code let x = 1} or {@code x := 1}, whose value shows its type. */
  private static Habit untyped(String value, String type) {
    return new Habit(
        "(?:^|(?<=[;{}] ))(?:(?:let|var|auto) |(?=NAME :=))(NAME) (?<at>:?=) ("
            + value
            + ")(?= ;|$)",
        TYPED,
        "var $1 " + type + " = $3");
  }

  /** The signs bind tighter than {@code ==}, so comparisons around the word need parentheses. */
  private static Habit logicWord(String word, String sign) {
    String test = "((?:(?! and | or )[^{])+)";
    return new Habit(
        "(?<=(?:if|for) )(?=[^{]*[=!]=)(?!\\()"
            + test
            + " (?<at>"
            + word
            + ") "
            + test
            + "(?= \\{)",
        "logic operators are signs, which bind tighter than `==`",
        "($1) " + sign + " ($3)");
  }
}
