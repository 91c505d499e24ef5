package lang.core.internal.frontend;

import java.util.ArrayList;
import java.util.List;
import lang.core.Dialect;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/**
 * The side of a {@link Unit} that only the core sees: what it is analysed against, and what it
 * leaves.
 */
public final class UnitState {
  /** One more error than this ends the translation. */
  public static final int MAX_ERRORS = 50;

  public final Dialect dialect;
  public final GlobalsView globals;
  public final DependencyResolver dependencies;
  public final boolean hasTinyLimits;

  /** The top-level symbols that the source declares, in order. */
  public final List<Symbol> definitions = new ArrayList<>();

  /** What the source yields as a whole, if its dialect says. */
  public @Nullable Symbol value;

  /** The errors and warnings, in the order of reporting. */
  public final List<Diagnostic> diagnostics = new ArrayList<>();

  /** The warnings about the flags of the run, which have no place in the source. */
  public final List<Diagnostic> flagWarnings = new ArrayList<>();

  /** Set when the parser has left something out. What later passes find in the gaps is no news. */
  public boolean hasBrokenSyntax;

  private final boolean keepsTree;
  private @Nullable ParserRuleContext tree;
  private List<Span> statements = List.of();
  private boolean hasBegunParsing;
  private boolean isWellFormed;

  public UnitState(
      Dialect dialect,
      Namespace globals,
      DependencyResolver dependencies,
      boolean keepsTree,
      boolean hasTinyLimits) {
    this.dialect = dialect;
    this.dependencies = dependencies;
    this.globals = new GlobalsView(globals);
    this.keepsTree = keepsTree;
    this.hasTinyLimits = hasTinyLimits;
  }

  public void beginParsing() {
    hasBegunParsing = true;
  }

  /** Notes the end of parsing; all errors so far are errors of syntax. */
  public void parsed(ParserRuleContext root) {
    tree = keepsTree ? root : null;
    endParsing();
  }

  /** The same for a hand-written parser, which has recovered from any error by leaving text out. */
  public void parsed(List<Span> found) {
    statements = keepsTree ? List.copyOf(found) : List.of();
    hasBegunParsing = true;
    endParsing();
    hasBrokenSyntax = !isWellFormed;
  }

  /** What a hand-written parser has reported. They are kept only if a parse tree would be. */
  public List<Span> statements() {
    return statements;
  }

  public boolean hasBegunParsing() {
    return hasBegunParsing;
  }

  private void endParsing() {
    isWellFormed = true;
    for (Diagnostic diagnostic : diagnostics) {
      isWellFormed &= !diagnostic.isError();
    }
  }

  /** The parse tree. It is large, and so is kept only if the options ask for it. */
  public @Nullable ParserRuleContext tree() {
    return tree;
  }

  public boolean isWellFormed() {
    return isWellFormed;
  }

  public boolean hasSyntaxErrors() {
    return hasBegunParsing && !isWellFormed;
  }
}
