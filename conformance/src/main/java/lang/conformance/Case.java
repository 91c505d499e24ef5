package lang.conformance;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One program with what it must do.
 *
 * @param place the case file and line, for reports
 * @param sections the text under each {@code ---} heading
 */
public record Case(
    String dialect,
    String extension,
    String topic,
    String name,
    String place,
    String program,
    Map<String, String> sections) {
  public String mainFile() {
    return "main" + extension;
  }

  /** The text of a section that has no argument, or "". */
  public String text(String heading) {
    return sections.getOrDefault(heading, "");
  }

  public boolean has(String kind) {
    return !headed(kind).isEmpty();
  }

  /** The text of each section of this kind, by its argument. */
  public Map<String, String> headed(String kind) {
    Map<String, String> found = new LinkedHashMap<>();
    sections.forEach(
        (heading, text) -> {
          if ((heading + " ").startsWith(kind + " ")) {
            found.put(heading.substring(kind.length()).strip(), text);
          }
        });
    return found;
  }

  /** The {@code name=value} lines of a section. */
  public Map<String, String> settings(String heading) {
    Map<String, String> settings = new LinkedHashMap<>();
    text(heading)
        .lines()
        .map(line -> line.split("=", 2))
        .forEach(pair -> settings.put(pair[0], pair.length > 1 ? pair[1] : ""));
    return settings;
  }

  /** The same case, run with one more of its dialect's options. */
  public Case withOption(String flag, String value) {
    Map<String, String> more = new LinkedHashMap<>(sections);
    more.put("options", flag + "=" + value + "\n" + text("options"));
    return new Case(dialect, extension, topic, name, place, program, more);
  }

  /** Whether the case is about the workbench, and so says nothing of another implementation. */
  public boolean needsWorkbench() {
    return has("repl") || has("warnings") || has("options") || has("with");
  }

  @Override
  public String toString() {
    return dialect + ": " + name + " (" + place + ")";
  }
}
