package lang.core.internal.runtime;

import lang.core.source.Source;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A call site, as a call stack shows it.
 *
 * @param function the name of the function that contains the call; empty at the top level
 * @param builtin the name of the built-in that is called, if it is one
 */
public record Site(Span span, String function, @Nullable String builtin) {
  /** The line as a class file can hold it. */
  public int classFileLine() {
    return span.line() & 0xFFFF;
  }

  /** The place of the calls that lang makes for a program, which no call stack shows. */
  public static final Span NOWHERE = Source.of("", "").whole();

  /** A dialect hides a call of its own by giving it a place in an empty source. */
  public boolean isInSource() {
    return span.source().length() > 0;
  }
}
