package lang.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import lang.core.builtin.Library;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Diagnostic.Severity;
import lang.core.internal.Internal;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.Host;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.core.symbol.SymbolIndex;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** One source on its way through a front end, with all that is found out about it. */
public final class Unit {
  private static final int MAX_ERRORS = 50;

  /** Ends the translation of a source that is not worth reading further. */
  public static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Abandoned() {
      super(null, null, false, false);
    }
  }

  private @Nullable ParserRuleContext tree;
  private boolean isWellFormed;
  private final Source source;
  private final Dialect dialect;
  private final Host host;
  private final @Nullable Map<String, Symbol> globals;
  private final Map<String, Symbol> offered;
  private final SymbolIndex index = new SymbolIndex();
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final List<Symbol> exports = new ArrayList<>();
  private int errors;
  private boolean brokenSyntax;

  /** Earlier definitions that can also give a variable to a name that nothing has defined yet. */
  @Internal
  public interface Reserving {
    Symbol reserve(String name);
  }

  /** {@code globals} holds the definitions of earlier entries, and is null for a whole program. */
  @Internal
  public Unit(
      Source source,
      Dialect dialect,
      Host host,
      @Nullable Map<String, Symbol> globals,
      Map<String, Symbol> offered) {
    this.offered = offered;
    this.source = source;
    this.dialect = dialect;
    this.host = host;
    this.globals = globals;
  }

  /** The text that is being translated. */
  public Source source() {
    return source;
  }

  /** The dialect's built-ins. */
  public Library library() {
    return dialect.library();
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
    return globals != null;
  }

  /** What earlier entries defined. */
  public Map<String, Symbol> globals() {
    return globals == null ? Map.of() : Collections.unmodifiableMap(globals);
  }

  /** What other files offer the program, as a scope just inside the built-ins. */
  @Internal
  public Map<String, Symbol> offered() {
    return offered;
  }

  /** The session's variable of this name, which a later entry may be the first to assign. */
  @Internal
  public Symbol reserve(String name) {
    Symbol known =
        globals instanceof Reserving session ? session.reserve(name) : globals().get(name);
    Symbol symbol =
        known != null
            ? known
            : new Symbol(name, Symbol.Kind.VARIABLE, null, Var.persistent(name, Type.REF), null);
    export(symbol);
    return symbol;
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
   * Chooses the thresholds of the dialect's own optimisations. They are the {@code usual} ones,
   * except in the test runs that shrink every threshold, so that small programs reach past it.
   */
  public <T> T thresholds(T usual, T tiny) {
    return host.has(Host.Trait.TINY_LIMITS) ? tiny : usual;
  }

  /** Offers a top-level symbol to later entries. */
  public void export(Symbol symbol) {
    exports.add(symbol);
  }

  @Internal
  public List<Symbol> exports() {
    return Collections.unmodifiableList(exports);
  }

  /** Reports an error; add help to the result. */
  public Diagnostic error(Span span, String message) {
    return report(Diagnostic.error(span, message));
  }

  /** Reports a warning, which only {@code lang check} and editors show. */
  public Diagnostic warning(Span span, String message) {
    return report(new Diagnostic(Severity.WARNING, span, message));
  }

  /** Reports a diagnostic that was made elsewhere, and yields it. */
  public Diagnostic report(Diagnostic diagnostic) {
    if (brokenSyntax) {
      return diagnostic;
    }
    if (diagnostic.isError() && ++errors > MAX_ERRORS) {
      throw abandon(Diagnostic.error(diagnostic.span(), "stopped after " + MAX_ERRORS + " errors"));
    }
    diagnostics.add(diagnostic);
    return diagnostic;
  }

  /** Reports a last error; throw the result to stop translating. */
  public Abandoned abandon(Diagnostic error) {
    errors++;
    diagnostics.add(error);
    return new Abandoned();
  }

  /** Silences the later passes: what they find in a tree with gaps would be no news. */
  @Internal
  public void syntaxIsBroken() {
    brokenSyntax = true;
  }

  /** Notes the end of parsing; all errors so far are errors of syntax. */
  @Internal
  public void parsed(ParserRuleContext root) {
    tree = host.has(Host.Trait.EDITED) ? root : null;
    isWellFormed = !hasErrors();
  }

  @Internal
  public @Nullable ParserRuleContext tree() {
    return tree;
  }

  @Internal
  public boolean isWellFormed() {
    return isWellFormed;
  }

  /** Whether the parser left something out, so that a missing declaration may be no error. */
  public boolean hasBrokenSyntax() {
    return brokenSyntax;
  }

  /** Whether any error has been reported so far. */
  public boolean hasErrors() {
    return errors > 0;
  }

  /** The errors and warnings, in the order of the text. */
  @Internal
  public List<Diagnostic> diagnostics() {
    List<Diagnostic> sorted = new ArrayList<>(diagnostics);
    sorted.sort(Comparator.comparingInt(Unit::position));
    return sorted;
  }

  private static int position(Diagnostic diagnostic) {
    Span span = diagnostic.span();
    return span == null ? Integer.MAX_VALUE : span.start();
  }
}
