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
 *     If nothing matches, the line is tried again with its comment as a last token. The error marks
 *     the group called {@code at}, or else the whole match.
 * @param help what this language does
 * @param replacement the text for the whole match, if one edit is the cure. In it, {@code $1} is
 *     the source text of a group.
 * @param spansLines whether it is a construct, such as a loop, that may trip the parser only some
 *     lines later. Such a pattern must match no valid code.
 */
public record Habit(String pattern, String help, @Nullable String replacement, boolean spansLines) {
  /** A habit that one edit cures. */
  public Habit(String pattern, String help, String replacement) {
    this(pattern, help, replacement, false);
  }

  /** A habit that no single edit cures. */
  public Habit(String pattern, String help) {
    this(pattern, help, null, false);
  }

  /**
   * The operators of C, Python and JavaScript that small languages with infix operators lack.
   *
   * @param let what stands before an assignment, with a blank after it, or ""
   */
  public static List<Habit> ofOperators(String let) {
    // Inside an expression, `i++` yields the old value, so only a whole statement is rewritten.
    String start = "(?:^|(?<=[;{}] ))";
    String target = let.isEmpty() ? "(NAME(?: \\. NAME| \\[ [^\\[\\]()]+ \\])*)" : "(NAME)";
    String end = "(?= [;}]|$)";
    String between = "(?<=[\\w)\\]\"] )";
    String noUpdate = "no operator changes a variable in place";
    String signs = "logic operators are signs";
    return List.of(
        new Habit(
            start + target + " (?<at>([-+*/%]) ?=) (ATOM)" + end, noUpdate, let + "$1 = $1 $3 $4"),
        new Habit(
            start + target + " (?<at>([-+*/%]) ?=) ([^;}]+?)" + end,
            noUpdate,
            let + "$1 = $1 $3 ($4)"),
        new Habit(start + target + " (?<at>([-+]) ?\\3)" + end, noUpdate, let + "$1 = $1 $3 1"),
        new Habit(start + "(?<at>\\+ ?\\+) " + target + end, noUpdate, let + "$2 = $2 + 1"),
        new Habit(
            "[-+*/%] ?=|\\+ ?\\+",
            noUpdate + ": write `" + let + "x = x + 1` as a statement of its own"),
        new Habit(
            "([=!]=) =", "a comparison never converts its operands, so two characters do", "$1"),
        new Habit("< >", "this is not the operator for \"not equal\"", "!="),
        new Habit(between + "and(?= [\\w(!])", signs, "&&"),
        new Habit(between + "or(?= [\\w(!])", signs, "||"),
        new Habit("(?<at>not) (NAME)(?= [;{)]|$)", signs, "!$2"),
        new Habit("(?<at>not) ([\\w ]+ [=!<>]=? ATOM)(?= [;{)]|$)", signs, "!($2)"),
        new Habit("not(?= NAME \\()", signs, "!"),
        new Habit(
            between + "(?<at>//)_*\\w+(?:_*[-+*]_*\\w+)*[;)]+_*",
            "`//` does not divide: write `/`"));
  }
}
