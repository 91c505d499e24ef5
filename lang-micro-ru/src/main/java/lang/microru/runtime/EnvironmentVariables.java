package lang.microru.runtime;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import lang.core.runtime.Context;
import lang.core.runtime.Host;
import lang.core.runtime.RunError;
import lang.core.runtime.Service;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;

/** The environment variables, and those that the nearest {@code .env} file adds. */
public final class EnvironmentVariables implements Service {
  private final Host host;
  private @Nullable Map<String, String> fromFile;

  public EnvironmentVariables(Context context) {
    this(context.host());
  }

  private EnvironmentVariables(Host host) {
    this.host = host;
  }

  /** For a tool, to which a {@code .env} file that cannot be read is no error of the program's. */
  static EnvironmentVariables quietly(Host host) {
    EnvironmentVariables variables = new EnvironmentVariables(host);
    try {
      variables.fromFile = variables.readFile();
    } catch (RunError unreadable) {
      variables.fromFile = Map.of();
    }
    return variables;
  }

  @Nullable String get(String name) {
    String value = host.environment().get(name);
    if (value == null && fromFile == null) {
      fromFile = readFile();
    }
    return value != null ? value : requireNonNull(fromFile).get(name);
  }

  private Map<String, String> readFile() {
    boolean allowed = host.has(Host.Trait.FILES) && host.has(Host.Trait.ENVIRONMENT);
    for (Path folder = host.directory(); allowed && folder != null; folder = folder.getParent()) {
      Path file = folder.resolve(".env");
      try {
        if (file.toFile().isFile()) {
          return DotEnv.parse(Source.read(".env", file).text(), host.environment());
        }
      } catch (IOException unreadable) {
        throw new RunError("cannot read " + file + ": " + UsageError.reason(unreadable));
      }
    }
    return Map.of();
  }
}
