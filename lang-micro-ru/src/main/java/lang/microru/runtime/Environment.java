package lang.microru.runtime;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lang.core.runtime.Context;
import lang.core.runtime.Host;
import lang.core.runtime.RunError;
import lang.core.runtime.Service;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * The environment variables, and those that the file {@code .env} in the working directory adds.
 */
public final class Environment implements Service {
  private static final Pattern SETTING =
      Pattern.compile(
          "\\s*(?:export\\s+)?([^#=\\s]+)\\s*=\\s*(?:\"(.*)\"|'(.*)'|(.*?))(?:\\s+#.*)?\\s*");

  private final Host host;
  private @Nullable Map<String, String> fromFile;

  public Environment(Context context) {
    this.host = context.host();
  }

  @Nullable String get(String name) {
    String value = host.environment().get(name);
    if (value == null && fromFile == null) {
      fromFile = readFile();
    }
    return value != null ? value : requireNonNull(fromFile).get(name);
  }

  private Map<String, String> readFile() {
    Map<String, String> settings = new HashMap<>();
    Path file = host.directory().resolve(".env");
    if (!host.has(Host.Trait.FILES)
        || !host.has(Host.Trait.ENVIRONMENT)
        || !file.toFile().isFile()) {
      return settings;
    }
    try {
      for (String line : Source.read(".env", file).text().split("\n", -1)) {
        Matcher setting = SETTING.matcher(line);
        if (setting.matches()) {
          settings.put(
              setting.group(1),
              setting.group(2) != null
                  ? setting.group(2)
                  : setting.group(3) != null ? setting.group(3) : setting.group(4));
        }
      }
      return settings;
    } catch (IOException unreadable) {
      throw new RunError("cannot read .env: " + UsageError.reason(unreadable));
    }
  }
}
