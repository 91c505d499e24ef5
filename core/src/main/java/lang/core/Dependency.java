package lang.core;

import java.util.function.BiFunction;
import lang.core.diagnostic.Diagnostic;
import lang.core.source.Name;
import lang.core.source.Source;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * A file that a source needs, from {@link Unit#need}. The file is analysed in the same dialect,
 * once however many need it, and none of it runs.
 *
 * <p>In a cycle, a file that is still being analysed shows only what it has declared so far. If
 * that was not all that was asked of it, the files that asked are analysed again.
 */
public interface Dependency {
  /**
   * The file's text, or null if it was not found or cannot be read. The core reports the latter.
   */
  @Nullable Source source();

  /** If the file was not found, reports that, with the nearest name. */
  void reportIfMissing(Diagnostic.Severity severity);

  /**
   * The file's top-level symbol of this name, with a variable of this source's own. Declare it in a
   * scope or record it as used, and definition, references and rename reach across the files.
   *
   * <p>It is null if the file surely has no such name. If that cannot be known, as when the file is
   * missing or has a syntax error, it is a variable with no meaning, so no more errors follow.
   */
  @Nullable Symbol find(Name name);

  /** What the file as a whole yields, if it gave that to {@link Unit#exportValue}. */
  @Nullable Symbol value();

  /**
   * Says that the program needs the file only later, so that a cycle through it gets no warning.
   */
  void allowCycles();

  /**
   * Lets a lowering compile the file as a part of this program, so that inference sees both. It
   * hands the file's unit and translation to {@code lowering}, on a stack that is deep enough, and
   * yields the result. That is null if the file is missing or has errors, or unless {@link
   * Unit#canLink} holds and the program is still small enough.
   */
  <T> @Nullable T link(BiFunction<Unit, Translation, T> lowering);
}
