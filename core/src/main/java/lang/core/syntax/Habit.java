package lang.core.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A form that people bring from other languages, such as {@code x += 1}, and that this one lacks.
 * Where a source has a syntax error, a habit on that line is reported in place of the parser's
 * complaint. A valid program is never searched for them.
 *
 * <pre>
 * new Habit("func (NAME) \\(", "a function gets its name by assignment", "$1 = func(")
 * </pre>
 *
 * @param pattern a regular expression over the tokens of one line, which are joined by single
 *     blanks. {@code NAME} stands for any name, and {@code ATOM} for a name, a number or a string.
 *     The error marks the group called {@code at}, or else the whole match.
 * @param help what this language does
 * @param cure the text for the whole match, in which {@code $1} is a group's source text. A habit
 *     with no cure is taken for a whole construct, such as a loop, and so also explains an error
 *     that comes some lines after it.
 */
public record Habit(String pattern, String help, @Nullable String cure) {
  /** A habit that no single edit cures. */
  public Habit(String pattern, String help) {
    this(pattern, help, null);
  }

  /**
   * The operators of C, Python and JavaScript that small languages with infix operators lack.
   *
   * @param let what stands before an assignment, with a blank after it, or ""
   */
  public static List<Habit> ofOperators(String let) {
    String target = "(NAME(?: \\. NAME| \\[ ATOM \\])*)";
    String end = "(?= [;})]|$)";
    String between = "(?<=[\\w)\\]\"] )";
    String noUpdate = "no operator changes a variable in place";
    return List.of(
        new Habit(target + " (?<at>([-+*/%]) ?=) (ATOM)" + end, noUpdate, let + "$1 = $1 $3 $4"),
        new Habit(
            target + " (?<at>([-+*/%]) ?=) ([^;}]+?)(?= [;}]|$)",
            noUpdate,
            let + "$1 = $1 $3 ($4)"),
        new Habit(target + " (?<at>([-+]) ?\\3)" + end, noUpdate, let + "$1 = $1 $3 1"),
        new Habit("(?<at>\\+ ?\\+) " + target + end, noUpdate, let + "$2 = $2 + 1"),
        new Habit(
            "([=!]=) =", "a comparison never converts its operands, so two characters do", "$1"),
        new Habit("< >", "this is not the operator for \"not equal\"", "!="),
        new Habit(between + "and(?= [\\w(!])", "logic operators are signs", "&&"),
        new Habit(between + "or(?= [\\w(!])", "logic operators are signs", "||"),
        new Habit("(?<at>not) (NAME)(?= [;{)]|$)", "logic operators are signs", "!$2"),
        new Habit(
            "(?<at>not) ([\\w ]+ [=!<>]=? ATOM)(?= [;{)]|$)", "logic operators are signs", "!($2)"),
        new Habit("not(?= NAME \\()", "logic operators are signs", "!"));
  }
}
