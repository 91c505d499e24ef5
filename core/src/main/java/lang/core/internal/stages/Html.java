package lang.core.internal.stages;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import lang.core.source.Source;

/** What keeps the {@link Page} safe: a program's text stays text, and only our script runs. */
final class Html {
  /** Unicode has a picture of each ASCII control character, from here on. */
  private static final int CONTROL_PICTURES = 0x2400;

  private static final int REPLACEMENT = 0xFFFD;

  /** The characters with Unicode's property Bidi_Control, which reorder the text around them. */
  private static final String BIDI_CONTROLS =
      new String(
          new char[] {
            0x061C, 0x200E, 0x200F, 0x202A, 0x202B, 0x202C, 0x202D, 0x202E, 0x2066, 0x2067, 0x2068,
            0x2069
          });

  private Html() {}

  /** The text as the content of an element or a quoted attribute. */
  static String escape(String text) {
    StringBuilder html = new StringBuilder();
    text.codePoints()
        .forEach(
            code -> {
              switch (code) {
                case '<' -> html.append("&lt;");
                case '>' -> html.append("&gt;");
                case '&' -> html.append("&amp;");
                case '"' -> html.append("&quot;");
                default -> html.appendCodePoint(visible(code));
              }
            });
    return html.toString();
  }

  /**
   * A browser would drop a control character and obey a bidirectional one, and a byte that was not
   * UTF-8 cannot be written. Each becomes one code point, so that offsets stay as they are.
   */
  private static int visible(int code) {
    return code < ' ' && code != '\t'
        ? CONTROL_PICTURES + code
        : Source.isUndecodable(code) || BIDI_CONTROLS.indexOf(code) >= 0 ? REPLACEMENT : code;
  }

  /** A Content-Security-Policy that allows this very style and script, and nothing else. */
  static String policy(String style, String script) {
    return "default-src 'none'; base-uri 'none'; form-action 'none'; style-src %s; script-src %s"
        .formatted(hash(style), hash(script));
  }

  private static String hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
