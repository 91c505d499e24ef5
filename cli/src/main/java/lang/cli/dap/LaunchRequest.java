package lang.cli.dap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import lang.core.Dialect;
import lang.core.Flag;
import lang.core.diagnostic.Words;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Launch;
import lang.core.internal.runtime.HostBuilder;
import lang.core.runtime.Host;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import lang.core.value.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The checked arguments of the protocol's {@code launch} request. The {@link Adapter} keeps them
 * until the client has set its breakpoints and the program can start.
 */
record LaunchRequest(
    Source source,
    @Nullable String dialectId,
    List<String> with,
    Host host,
    boolean stopsOnEntry,
    boolean debugs) {
  /** The input of {@code streams} serves unless the request names a file. */
  static LaunchRequest of(
      Map<String, Object> given, Dialects dialects, Host base, Host.Streams streams) {
    if (!(given.get("program") instanceof String program)) {
      throw new UsageError("launch needs `program`, the file to run", null);
    }
    Path folder =
        given.get("cwd") instanceof String cwd
            ? base.directory().resolve(Coordinates.path(cwd))
            : base.directory();
    if (!Files.isDirectory(folder)) {
      throw new UsageError("the working directory " + folder + " is no folder", null);
    }
    List<String> arguments =
        given.get("args") instanceof List<?> words
            ? words.stream().map(LaunchRequest::text).toList()
            : List.of();
    Host host =
        new HostBuilder(base)
            .directory(folder)
            .environment(environment(base, given.get("env")))
            .with(
                new Host.Streams(
                    given.get("stdin") instanceof String name ? open(name, folder) : streams.in(),
                    streams.out(),
                    streams.err()))
            .build();
    String id =
        given.get("lang") instanceof String named ? dialects.get(named).id() : dialects.soleId();
    if (dialects.soleId() != null && !dialects.soleId().equals(id)) {
      throw new UsageError("the only dialect here is " + dialects.soleId(), null);
    }
    Source source = Launch.read(Coordinates.path(program).toString(), dialects, host);
    Map<String, String> flags =
        flags(given, id != null ? List.of(dialects.get(id)) : dialects.forFile(source.name()));
    return new LaunchRequest(
        source,
        id,
        withFiles(given.get("with")),
        new HostBuilder(host).invoked(flags, arguments).extensions(dialects.extensions()).build(),
        Objects.equals(given.get("stopOnEntry"), true),
        !Objects.equals(given.get("noDebug"), true));
  }

  /** A dialect's option {@code --schedule-seed} is the argument {@code scheduleSeed}. */
  private static Map<String, String> flags(Map<String, Object> given, List<Dialect> candidates) {
    Map<String, String> flags = new HashMap<>();
    for (Flag flag : candidates.stream().flatMap(dialect -> dialect.flags().stream()).toList()) {
      String key =
          Pattern.compile("-(\\w)")
              .matcher(flag.name().substring(2))
              .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
      Object value = given.get(key);
      if (value instanceof String || value instanceof Number) {
        if (!text(value).matches(flag.pattern())) {
          throw new UsageError(
              Words.quote(text(value)) + " is no " + flag.label() + " for " + key, flag.help());
        }
        flags.put(flag.name(), text(value));
      }
    }
    return flags;
  }

  private static List<String> withFiles(@Nullable Object given) {
    if (given != null && !(given instanceof List)) {
      throw new UsageError("`with` takes a list of files", null);
    }
    return given instanceof List<?> files
        ? files.stream().map(file -> Coordinates.path(text(file)).toString()).toList()
        : List.of();
  }

  private static Map<String, String> environment(Host base, @Nullable Object changes) {
    Map<String, String> environment = new HashMap<>(base.environment());
    if (changes instanceof Map<?, ?> map) {
      map.forEach(
          (name, value) ->
              environment.compute(
                  String.valueOf(name), (same, old) -> value == null ? null : text(value)));
    }
    return environment;
  }

  private static Reader open(String name, Path folder) {
    try {
      return new InputStreamReader(
          Files.newInputStream(folder.resolve(Coordinates.path(name))), UTF_8);
    } catch (IOException unreadable) {
      throw UsageError.file("read", name, unreadable);
    }
  }

  /** JSON has one kind of number, and a whole one is written without a point. */
  private static String text(@Nullable Object value) {
    return value instanceof Double number
        ? Numbers.format(number, -6, 21, 1)
        : String.valueOf(value);
  }
}
