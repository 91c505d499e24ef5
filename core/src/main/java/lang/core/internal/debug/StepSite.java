package lang.core.internal.debug;

import java.util.List;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * One place that a call of a debugged program can be at, with the breakpoints that are set there.
 * Instrumented code holds it as a constant, and hands it to {@link ShadowStack#step} each time that
 * it gets there.
 */
public final class StepSite {
  /** What a site is to its function. */
  enum Role {
    FIRST_STEP,
    STEP,
    /** A call whose arguments had steps on later lines. The program does not stop here. */
    CALL
  }

  /** The function that a site is in. {@code resultTag} is its tag, or null if it yields nothing. */
  record Function(String name, @Nullable Object resultTag, DebugInfo file) {}

  final int number;
  final Role role;
  final Span span;
  final int line;
  final Function function;
  final DebugInfo.Region region;
  final DebugInfo file;

  /** The breakpoints on its line, or on the function that it begins. */
  List<Breakpoint> breakpoints = List.of();

  boolean isArmed;
  private @Nullable List<Symbol> inScope;

  StepSite(int number, Role role, Span span, Function function, DebugInfo.Region region) {
    this.number = number;
    this.role = role;
    this.span = span;
    this.line = span.line();
    this.function = function;
    this.region = region;
    this.file = function.file();
  }

  List<Symbol> inScope() {
    inScope = inScope != null ? inScope : file.inScope(span);
    return inScope;
  }
}
