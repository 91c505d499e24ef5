package lang.conformance;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lang.core.diagnostic.Words;
import lang.core.internal.frontend.LookAlikes;
import lang.core.runtime.UsageError;
import lang.core.source.Source;

/** Reads the case format, which {@code docs/conformance.md} describes. */
public final class CaseFile {
  private static final Pattern SETTING = Pattern.compile("(\\w+): (\\S+)\\s*");
  private static final Pattern HEADING = Pattern.compile("--- ([a-z].*)");
  private static final Pattern KNOWN_HEADING =
      Pattern.compile(
          "stdout|stdout-json|stdin|stderr|env|args|options|with|repl|warnings|error( \\d+(:\\d+)?)?|exit \\d{1,3}|(file|written) .+|in \\S+ \\.[\\w-]+");

  /** The mark of a case or section, followed by a tab or a blank that is not ASCII. */
  private static final Pattern ODD_BLANK =
      Pattern.compile("(?:===|---(?=.(?:" + KNOWN_HEADING + ")\\h*$))[\\h\\p{Cf}&&[^ ]].*");

  private final Source source;
  private final Map<String, String> settings = new HashMap<>();
  private final List<Case> cases = new ArrayList<>();
  private int line = 1;

  private CaseFile(Source source) {
    this.source = source;
  }

  public static List<Case> parse(Source source) {
    CaseFile file = new CaseFile(source);
    file.textUpTo(false)
        .lines()
        .map(SETTING::matcher)
        .filter(Matcher::matches)
        .forEach(setting -> file.settings.put(setting.group(1), setting.group(2)));
    while (file.line <= source.lineCount()) {
      file.readCase();
    }
    return file.cases;
  }

  private void readCase() {
    String place = place();
    String name = current().substring("=== ".length());
    line++;
    String program = textUpTo(true);
    Map<String, String> sections = new LinkedHashMap<>();
    while (line <= source.lineCount() && !current().startsWith("=== ")) {
      String heading = current().substring("--- ".length()).strip();
      checkHeading(heading, sections);
      line++;
      sections.put(heading, textUpTo(true).replaceFirst("(?<!\n)\n+\\z", "\n"));
    }
    String topic = Path.of(source.name()).getFileName().toString().replaceFirst("\\.cases$", "");
    Map<String, String> versions =
        new Case("", "", topic, name, place, program, sections).headed("in");
    if (versions.isEmpty()) {
      versions =
          Map.of(setting("dialect", "[\\w-]+") + " " + setting("extension", "\\.[\\w-]+"), program);
    }
    versions.forEach(
        (key, text) ->
            cases.add(
                new Case(
                    key.substring(0, key.indexOf(' ')),
                    key.substring(key.indexOf(' ') + 1),
                    topic,
                    name,
                    place,
                    text,
                    sections)));
  }

  private void checkHeading(String heading, Map<String, String> earlier) {
    if (!KNOWN_HEADING.matcher(heading).matches() || earlier.containsKey(heading)) {
      throw new UsageError(
          place()
              + ": "
              + (earlier.containsKey(heading) ? "repeated" : "unknown")
              + " section "
              + Words.quote(heading),
          "the sections are stdout, stdout-json, stdin, stderr, error [LINE[:COLUMN]], exit N, file NAME, written NAME, env, args, options, with, repl, warnings and in DIALECT .EXT");
    }
    if (heading.matches(
        "(file|written) (.*[/\\\\])?\\.\\.([/\\\\].*)?|(file|written) ([/\\\\]|\\w:).*")) {
      throw new UsageError(
          place() + ": a case's files must stay in its own folder",
          "use a relative name without `..`");
    }
  }

  private String setting(String key, String pattern) {
    String value = settings.getOrDefault(key, "");
    if (!value.matches(pattern)) {
      throw new UsageError(
          source.name() + ":1: the file does not give a valid " + key,
          "begin it with the lines `dialect: ID` and `extension: .EXT`");
    }
    return value;
  }

  /** The lines up to the next case, or also up to the next section. */
  private String textUpTo(boolean section) {
    StringBuilder text = new StringBuilder();
    for (;
        line <= source.lineCount()
            && !current().startsWith("=== ")
            && !(section && HEADING.matcher(current()).matches());
        line++) {
      refuseOddBlank();
      text.append(current()).append(line < source.lineCount() ? "\n" : "");
    }
    return text.toString();
  }

  /** Such a line looks like a heading. Read as text, it would hide a case in the one before. */
  private void refuseOddBlank() {
    if (ODD_BLANK.matcher(current()).matches()) {
      throw new UsageError(
          place()
              + ": `"
              + current().substring(0, 3)
              + "` is followed by "
              + LookAlikes.name(current().charAt(3)),
          "write an ASCII space there");
    }
  }

  private String current() {
    return source.line(line).text();
  }

  private String place() {
    return source.name() + ":" + line;
  }
}
