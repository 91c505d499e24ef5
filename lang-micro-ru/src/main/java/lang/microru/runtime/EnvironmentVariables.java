package lang.microru.runtime;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import lang.core.runtime.Context;
import lang.core.runtime.Host;
import lang.core.runtime.RunError;
import lang.core.runtime.Service;
import lang.core.runtime.UsageError;
import lang.core.source.SearchPath;
import lang.core.source.Source;
import org.jspecify.annotations.Nullable;

/** The environment variables, and those that the nearest {@code .env} file adds. */
public final class EnvironmentVariables implements Service {
  /** With no folders of its own, it finds only what a package includes. */
  private static final SearchPath IN_PACKAGE = new SearchPath(List.of(), List.of(""));

  private final Host host;
  private final Supplier<Optional<Path>> packed;
  private @Nullable Map<String, String> fromFile;

  public EnvironmentVariables(Context context) {
    this(context.host(), () -> context.locate(context.program(), ".env", IN_PACKAGE));
  }

  EnvironmentVariables(Host host, Supplier<Optional<Path>> packed) {
    this.host = host;
    this.packed = packed;
  }

  /** For a tool, to which a {@code .env} file that cannot be read is no error of the program's. */
  static EnvironmentVariables quietly(Host host) {
    EnvironmentVariables variables = new EnvironmentVariables(host, Optional::empty);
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
    Path file =
        host.has(Host.Trait.FILES) && host.has(Host.Trait.ENVIRONMENT) ? nearestFile() : null;
    try {
      return file == null
          ? Map.of()
          : DotEnv.parse(Source.read(".env", file).text(), host.environment());
    } catch (IOException unreadable) {
      throw new RunError("cannot read " + file + ": " + UsageError.reason(unreadable));
    }
  }

  private @Nullable Path nearestFile() {
    for (Path folder = host.directory(); folder != null; folder = folder.getParent()) {
      if (folder.resolve(".env").toFile().isFile()) {
        return folder.resolve(".env");
      }
    }
    return packed.get().orElse(null);
  }
}
