package lang.microru.runtime;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The format of a {@code .env} file. A line that is no setting is passed over. */
final class DotEnv {
  private static final Pattern SETTING =
      Pattern.compile(
          """
          ^[\\ \\t]* (?:export[\\ \\t]+)? '?(?<name>[^\\#=\\s']+)'? [\\ \\t]* =
          (?: [\\ \\t]* "(?<double>(?:[^"\\\\]++|\\\\(?s:.))*+)" [\\ \\t]* (?:\\#.*)?
            | [\\ \\t]* '(?<single>(?:[^'\\\\]++|\\\\(?s:.))*+)' [\\ \\t]* (?:\\#.*)?
            | (?<plain>.*) )$
          """,
          Pattern.MULTILINE | Pattern.COMMENTS | Pattern.UNIX_LINES);
  private static final Pattern REFERENCE = Pattern.compile("\\$\\{([^}:]*)(?::-([^}]*))?}");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\\\\'\"abfnrtv])");
  private static final String ESCAPES = "\\'\"abfnrtv";
  private static final String ESCAPED = "\\'\"\007\b\f\n\r\t\013";

  private DotEnv() {}

  /** A reference takes its value from {@code environment}, or else from an earlier line. */
  static Map<String, String> parse(String text, Map<String, String> environment) {
    Map<String, String> settings = new HashMap<>();
    for (Matcher setting = SETTING.matcher(text); setting.find(); ) {
      String value =
          REFERENCE
              .matcher(valueOf(setting))
              .replaceAll(
                  reference -> {
                    String fallback = requireNonNullElse(reference.group(2), "");
                    String name = reference.group(1);
                    return Matcher.quoteReplacement(
                        environment.getOrDefault(name, settings.getOrDefault(name, fallback)));
                  });
      settings.put(setting.group("name"), value);
    }
    return settings;
  }

  private static String valueOf(Matcher setting) {
    if (setting.group("double") != null) {
      return ESCAPE
          .matcher(setting.group("double"))
          .replaceAll(
              escape ->
                  Matcher.quoteReplacement(
                      String.valueOf(ESCAPED.charAt(ESCAPES.indexOf(escape.group(1))))));
    }
    return setting.group("single") != null
        ? setting.group("single").replaceAll("\\\\([\\\\'])", "$1")
        : setting.group("plain").replaceFirst("\\s#.*", "").strip();
  }
}
