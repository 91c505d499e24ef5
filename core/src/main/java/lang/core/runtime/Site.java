package lang.core.runtime;

import lang.core.internal.Internal;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A place in a program that calls something: in {@code function}, and perhaps a {@code builtin}.
 */
@Internal
public record Site(Span span, String function, @Nullable String builtin) {
  /** The line as a class file can hold it. */
  public int classFileLine() {
    return span.line() & 0xFFFF;
  }
}
