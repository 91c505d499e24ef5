package lang.core.runtime;

import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.Path;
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
  /**
   * What a dialect may ask about a run: its permissions, and how it is compiled. A later release
   * may add more.
   */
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
    /**
     * A debugger may run the program again and expects the same course, so one thread must run it,
     * in an order that depends only on what its context says.
     */
    RECORDED
  }

  /**
   * The standard streams. Output is written as UTF-8, in whole characters.
   *
   * @hidden
   */
  @Internal
  public record Streams(Reader in, OutputStream out, OutputStream err) {}

  /** Whether the run has this permission or way of compiling. */
  public boolean has(Trait trait) {
    return traits.contains(trait);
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
