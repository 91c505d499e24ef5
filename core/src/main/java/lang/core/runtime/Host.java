package lang.core.runtime;

import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import lang.core.internal.Internal;

/**
 * What the surroundings grant to a run. Only lang itself makes hosts.
 *
 * @param directory the working directory
 * @param flags the dialect's own options, by long name
 * @param arguments the operands after the program
 * @param sourceExtensions the extensions of all installed dialects
 */
public record Host(
    Streams streams,
    Path directory,
    Map<String, String> environment,
    Map<String, String> flags,
    List<String> arguments,
    List<String> sourceExtensions,
    Set<Trait> traits) {
  /** Permissions and ways of compiling. A later release may add more. */
  public enum Trait {
    /** The program may read and write files. */
    FILES,
    /** The program may see environment variables, also those that a file supplies. */
    ENVIRONMENT,
    /** Loops and calls check for cancellation, which costs a little speed. */
    CANCELLABLE,
    /** A person waits at a prompt, so an entry may leave work running behind it. */
    PROMPT,
    /** Skip the optimising passes. */
    UNOPTIMISED,
    /**
     * A debugger or coverage follows the run, so the program is to keep the shape of its source.
     */
    OBSERVED,
    /** The source runs for its definitions, which another program is to use. */
    LIBRARY,
    /** The code runs on a host's own thread, whose stack may be small, and may run many times. */
    @Internal
    EMBEDDED,
    /** A host may change the session's variables while the code runs. */
    @Internal
    REENTRANT,
    /** No later entry will change the session's variables. */
    @Internal
    SETTLED,
    /** The source is read for an editor or the formatter, which need its parse tree. */
    @Internal
    EDITED,
    /** A profiler must be able to tell which function any instruction belongs to. */
    @Internal
    PROFILED,
    /** Shrink the compiler's thresholds, so that small tests reach what only large programs do. */
    @Internal
    TINY_LIMITS
  }

  /** The standard streams. Output is written as UTF-8, in whole characters. */
  @Internal
  public record Streams(Reader in, OutputStream out, OutputStream err) {}

  /** A host with no streams, environment or permissions. */
  @Internal
  public static Host bare() {
    Streams none =
        new Streams(
            Reader.nullReader(), OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
    return new Host(
        none, Path.of("").toAbsolutePath(), Map.of(), Map.of(), List.of(), List.of(), Set.of());
  }

  /** Whether the run has this permission or way of compiling. */
  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  @Internal
  public Host with(Trait trait) {
    Set<Trait> more = new HashSet<>(traits);
    more.add(trait);
    return new Host(streams, directory, environment, flags, arguments, sourceExtensions, more);
  }

  @Internal
  public Host with(Streams other) {
    return new Host(other, directory, environment, flags, arguments, sourceExtensions, traits);
  }

  @Internal
  public Host in(Path folder, Map<String, String> variables) {
    return new Host(streams, folder, variables, flags, arguments, sourceExtensions, traits);
  }

  @Internal
  public Host invoked(Map<String, String> options, List<String> operands, List<String> extensions) {
    return new Host(streams, directory, environment, options, operands, extensions, traits);
  }

  /** Whether the name has the extension of an installed dialect. */
  public boolean isSourceName(String file) {
    for (String extension : sourceExtensions) {
      if (file.toLowerCase(Locale.ROOT).endsWith(extension)) {
        return true;
      }
    }
    return false;
  }
}
