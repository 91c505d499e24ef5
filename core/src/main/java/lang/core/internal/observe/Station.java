package lang.core.internal.observe;

import java.util.List;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/** One step of a debugged program, as compiled code holds it. */
public final class Station {
  final Span span;
  final int line;
  final String function;
  final int functionDepth;
  final Places file;

  /** The breakpoints on its line. */
  List<Breakpoint> breakpoints = List.of();

  boolean isArmed;
  @Nullable List<Symbol> inScope;

  Station(Span span, String function, int functionDepth, Places file) {
    this.span = span;
    this.line = span.line();
    this.function = function;
    this.functionDepth = functionDepth;
    this.file = file;
  }

  List<Symbol> inScope() {
    inScope = inScope != null ? inScope : file.inScope(span);
    return inScope;
  }
}
