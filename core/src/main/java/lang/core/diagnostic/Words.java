package lang.core.diagnostic;

import java.util.List;

/** Small pieces of English for messages. */
public final class Words {
  private static final int LONGEST_QUOTE = 40;

  private Words() {}

  /** "1 argument", "2 arguments". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** "a state", "an entity". */
  public static String article(String noun) {
    return ("aeiou".indexOf(noun.charAt(0)) < 0 ? "a " : "an ") + noun;
  }

  /** "a, b or c". */
  public static String either(List<String> choices) {
    int last = choices.size() - 1;
    return last < 1
        ? String.join("", choices)
        : String.join(", ", choices.subList(0, last)) + " or " + choices.get(last);
  }

  /** Code in backquotes, on one line and cut short if it is long. */
  public static String quote(String code) {
    String line = code.replaceAll("\\s+", " ");
    boolean fits = line.codePointCount(0, line.length()) <= LONGEST_QUOTE;
    return "`"
        + (fits ? line : line.substring(0, line.offsetByCodePoints(0, LONGEST_QUOTE)) + "...")
        + "`";
  }
}
