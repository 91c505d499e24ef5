package lang.core.internal.runtime;

import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.runtime.Host;

/** Makes a {@link Host}, from nothing or from another. */
public final class HostBuilder {
  private Host.Streams streams;
  private Path directory;
  private Map<String, String> environment;
  private Map<String, String> flags;
  private List<String> arguments;
  private List<String> extensions;
  private final Set<Host.Trait> traits;

  /** Begins with no streams, environment or permissions. */
  public HostBuilder() {
    this(bare());
  }

  public HostBuilder(Host model) {
    streams = model.streams();
    directory = model.directory();
    environment = model.environment();
    flags = model.flags();
    arguments = model.arguments();
    extensions = model.sourceExtensions();
    traits = new HashSet<>(model.traits());
  }

  /** A host with no streams, environment or permissions. */
  public static Host bare() {
    Host.Streams none =
        new Host.Streams(
            Reader.nullReader(), OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
    return new Host(
        none, Path.of("").toAbsolutePath(), Map.of(), Map.of(), List.of(), List.of(), Set.of());
  }

  public HostBuilder with(Host.Trait trait) {
    return with(trait, true);
  }

  public HostBuilder with(Host.Trait trait, boolean isPresent) {
    if (isPresent) {
      traits.add(trait);
    } else {
      traits.remove(trait);
    }
    return this;
  }

  public HostBuilder with(Host.Streams standard) {
    streams = standard;
    return this;
  }

  public HostBuilder directory(Path folder) {
    directory = folder;
    return this;
  }

  public HostBuilder environment(Map<String, String> variables) {
    environment = variables;
    return this;
  }

  /** Sets the dialect's own options, and the operands after the program. */
  public HostBuilder invoked(Map<String, String> options, List<String> operands) {
    flags = options;
    arguments = operands;
    return this;
  }

  public HostBuilder extensions(List<String> installed) {
    extensions = installed;
    return this;
  }

  public Host build() {
    return new Host(
        streams, directory, environment, flags, arguments, extensions, Set.copyOf(traits));
  }
}
