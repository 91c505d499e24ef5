package lang.core.internal.debug;

import java.util.List;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * One place at which a debugged program can stop, with the breakpoints that are set there.
 * Instrumented code holds it as a constant, and hands it to {@link Debugger#step} each time that it
 * gets there.
 */
public final class StepSite {
  final int number;
  final Span span;
  final int line;
  final String function;
  final DebugInfo.Region region;
  final DebugInfo file;

  /** The breakpoints on its line. */
  List<Breakpoint> breakpoints = List.of();

  boolean isArmed;
  @Nullable List<Symbol> inScope;

  StepSite(int number, Span span, String function, DebugInfo.Region region, DebugInfo file) {
    this.number = number;
    this.span = span;
    this.line = span.line();
    this.function = function;
    this.region = region;
    this.file = file;
  }

  List<Symbol> inScope() {
    inScope = inScope != null ? inScope : file.inScope(span);
    return inScope;
  }
}
