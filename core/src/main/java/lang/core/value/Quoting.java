package lang.core.value;

/** Strings in double quotes, in the styles that the dialects print. */
public enum Quoting {
  /** As JSON has it. */
  JSON("\b\f\n\r\t", "bfnrt"),
  /** As JSON with ASCII only, but with {@code \xHH} for the codes that fit. */
  ASCII("\b\f\n\r\t", "bfnrt"),
  /** As in a program: what can be read stays, and control characters are {@code \xHH}. */
  SOURCE("\007\b\f\n\r\t\013", "abfnrtv");

  private final String specials;
  private final String letters;

  Quoting(String specials, String letters) {
    this.specials = specials;
    this.letters = letters;
  }

  /** The text in quotes, with escapes. */
  public String quote(String text) {
    StringBuilder quoted = new StringBuilder(text.length() + 2).append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int special = specials.indexOf(c);
      if (c == '"' || c == '\\' || special >= 0) {
        quoted.append('\\').append(special >= 0 ? letters.charAt(special) : c);
      } else if (c < ' '
          || (this == ASCII && c > 0x7F)
          || (this != JSON && c == 0x7F)
          || isLoneSurrogate(text, i)) {
        quoted.append(String.format(this == JSON || c > 0xFF ? "\\u%04x" : "\\x%02x", (int) c));
      } else {
        quoted.append(c);
      }
    }
    return quoted.append('"').toString();
  }

  private static boolean isLoneSurrogate(String text, int index) {
    int code =
        Character.isLowSurrogate(text.charAt(index))
            ? text.codePointBefore(index + 1)
            : text.codePointAt(index);
    return code >= Character.MIN_SURROGATE && code <= Character.MAX_SURROGATE;
  }
}
