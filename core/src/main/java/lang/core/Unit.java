package lang.core;

import java.util.List;
import java.util.Map;
import lang.core.builtin.Library;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Diagnostic.Severity;
import lang.core.internal.Internal;
import lang.core.internal.frontend.UnitState;
import lang.core.internal.ir.SourceMarks;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.runtime.Host;
import lang.core.source.SearchPath;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.core.symbol.SymbolIndex;

/** One source on its way through a front end, with all that is found out about it. */
public final class Unit {
  /** Ends the translation of a source that is not worth reading further. */
  public static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Abandoned() {
      super(null, null, false, false);
    }
  }

  private final Source source;

  private final Host host;
  private final UnitState state;
  private final SymbolIndex index = new SymbolIndex();
  private int errors;

  /**
   * The core makes one for each analysis.
   *
   * @hidden
   */
  @Internal
  public Unit(Source source, Host host, UnitState state) {
    this.source = source;

    this.host = host;
    this.state = state;
  }

  /**
   * What the core keeps of the analysis.
   *
   * @hidden
   */
  @Internal
  public UnitState state() {
    return state;
  }

  /** The text that is being translated. */
  public Source source() {
    return source;
  }

  /** The dialect's built-ins. */
  public Library library() {
    return state.dialect.library();
  }

  /** The flags, arguments and surroundings that the program is to run with. */
  public Host host() {
    return host;
  }

  /** Where the front end records what each name means. */
  public SymbolIndex index() {
    return index;
  }

  /** Whether this is one entry of a REPL or script engine, whose definitions outlive it. */
  public boolean isInteractive() {
    return state.globals.namespace.isPersistent();
  }

  /** What earlier entries defined. */
  public Map<String, Symbol> globals() {
    return state.globals;
  }

  /**
   * Marks {@code code} as one step of the program at {@code span}: a place for the debugger to stop
   * at, and for coverage to count. An ordinary run gets the code as it is. A dialect that marks
   * nothing gets a step for each part of a block that begins on a new line.
   */
  public Expr step(Span span, Expr code) {
    return host.has(Host.Trait.OBSERVED) ? Ir.block(new Expr.Step(span), code) : code;
  }

  /**
   * Marks {@code code} as a part of a statement, such as a call, that is a step of its own if it
   * begins on a line where no step has begun.
   */
  public Expr continuedLine(Span span, Expr code) {
    return host.has(Host.Trait.OBSERVED)
        ? Ir.block(SourceMarks.CONTINUED_LINE.call(span), code)
        : code;
  }

  /**
   * Marks a {@code BOOL} as a condition of the source. It is a {@link #continuedLine}, and coverage
   * counts its two branches. In a program that marks none, it counts those that begin with a step.
   */
  public Expr condition(Span span, Expr test) {
    return host.has(Host.Trait.OBSERVED)
        ? continuedLine(span, SourceMarks.BRANCH.call(span, test))
        : test;
  }

  /**
   * Chooses the thresholds of the dialect's own optimisations. They are the {@code usual} ones,
   * except in the test runs that shrink every threshold, so that small programs reach past it.
   */
  public <T> T thresholds(T usual, T tiny) {
    return state.hasTinyLimits ? tiny : usual;
  }

  /** Offers a top-level symbol to later entries, and to the files that need this one. */
  public void export(Symbol symbol) {
    state.definitions.add(symbol);
  }

  /** Says what the source yields as a whole, for {@link Dependency#value}. */
  public void exportValue(Symbol value) {
    state.value = value;
  }

  /**
   * Asks for the file that the code at {@code place} calls {@code name}. From then on {@code lang
   * check} reports that file's errors, editors follow the name, and {@code lang package} packs it.
   *
   * <p>In a cycle or a long chain of files, the core may end this translation by an {@link Error}
   * and begin it again, so a translation must have no effects beyond its unit.
   */
  public Dependency need(Span place, String name, SearchPath path) {
    return state.dependencies.need(this, place, name, path);
  }

  /** Says that the code at {@code place} needs a file whose name only a run can tell. */
  public void needUnknown(Span place) {
    state.dependencies.needUnknown(place);
  }

  /** The source that the program begins with. It is this one, unless another needs this one. */
  public Source program() {
    return state.dependencies.program();
  }

  /**
   * Whether a tool is analysing the source, and nothing will run. A dialect that loads its files as
   * it runs should call {@link #need} while it translates only if this is true, and {@link
   * lang.core.runtime.Context#locate} in a run. Warnings about the source are shown only from such
   * an analysis, so a pass that only warns can be skipped otherwise.
   */
  public boolean isAnalysisOnly() {
    return state.dependencies.isAnalysisOnly();
  }

  /**
   * Whether the lowering may take in other files, through {@link #need} and {@link
   * Dependency#link}. It may in an optimised run of a whole program, with no {@code --with} files,
   * debugger or coverage.
   */
  public boolean canLink() {
    return state.dependencies.canLink();
  }

  /**
   * Says that a hand-written parser has finished. The errors so far are those of syntax, and if
   * there are any, later ones are dropped, since they may only follow from what was left out.
   *
   * @param statements every statement and definition, at any depth, for the outline and the
   *     formatter
   */
  public void parsed(List<Span> statements) {
    state.parsed(statements);
  }

  /** Reports an error; add help to the result. */
  public Diagnostic error(Span span, String message) {
    return report(Diagnostic.error(span, message));
  }

  /**
   * Reports a likely mistake. {@code lang check} and editors show it, and so do {@code lang run}
   * and the REPL on a terminal, unless it is made {@link Diagnostic#minor}.
   */
  public Diagnostic warning(Span span, String message) {
    return report(new Diagnostic(Severity.WARNING, span, message));
  }

  /**
   * Warns that one of the {@link Dialect#flags} does not fit this program. The slip is in the
   * command, so a run shows it even off a terminal: report it whatever {@link #isAnalysisOnly}
   * says.
   */
  public Diagnostic flagWarning(String flag, String message) {
    Diagnostic warning = new Diagnostic(Severity.WARNING, null, flag + ": " + message);
    state.flagWarnings.add(warning);
    return warning;
  }

  /** Reports a diagnostic that was made elsewhere, and yields it. */
  public Diagnostic report(Diagnostic diagnostic) {
    if (state.hasBrokenSyntax) {
      return diagnostic;
    }
    if (diagnostic.isError() && ++errors > UnitState.MAX_ERRORS) {
      throw abandon(
          Diagnostic.error(diagnostic.span(), "stopped after " + UnitState.MAX_ERRORS + " errors"));
    }
    state.diagnostics.add(diagnostic);
    return diagnostic;
  }

  /** Reports a last error; throw the result to stop translating. */
  public Abandoned abandon(Diagnostic error) {
    errors++;
    state.diagnostics.add(error);
    return new Abandoned();
  }

  /** Whether the parser left something out, so that a missing declaration may be no error. */
  public boolean hasBrokenSyntax() {
    return state.hasBrokenSyntax;
  }

  /** Whether any error has been reported so far. */
  public boolean hasErrors() {
    return errors > 0;
  }
}
