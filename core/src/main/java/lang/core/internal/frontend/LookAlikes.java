package lang.core.internal.frontend;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;

/** Characters that only look like ASCII ones. */
public final class LookAlikes {
  private static final String LOOK_ALIKES =
      "“”„«»″‘’‚′´–—−‐‑‒×÷；，（）\u037e" + "аеорсухіјѕкАВЕКМНОРСТХУІЈЅ" + "οΑΒΕΗΙΚΜΝΟΡΤΧ";
  private static final String MEANT =
      "\"\"\"\"\"\"'''''------*/;,();" + "aeopcyxijskABEKMHOPCTXYIJS" + "oABEHIKMNOPTX";

  private LookAlikes() {}

  /** The text with each look-alike replaced by the ASCII character that it looks like. */
  public static String ascii(String text) {
    char[] letters = text.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      int index = letters[i] < 0x80 ? -1 : LOOK_ALIKES.indexOf(letters[i]);
      letters[i] = index < 0 ? letters[i] : MEANT.charAt(index);
    }
    return new String(letters);
  }

  /** A character's code and name, such as {@code U+0430 CYRILLIC SMALL LETTER A}. */
  public static String name(int code) {
    return String.format(
        "U+%04X %s", code, requireNonNullElse(Character.getName(code), "unassigned"));
  }

  /** What tells two words apart that look the same. */
  public static String difference(String word, String other) {
    int index = Arrays.mismatch(word.toCharArray(), other.toCharArray());
    char foreign = (char) Math.max(word.charAt(index), other.charAt(index));
    return "`"
        + foreign
        + "` ("
        + name(foreign)
        + ") only looks like the ASCII `"
        + ascii(String.valueOf(foreign))
        + "`";
  }
}
