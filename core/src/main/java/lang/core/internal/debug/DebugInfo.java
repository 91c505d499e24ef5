package lang.core.internal.debug;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lang.core.Dialect;
import lang.core.internal.engine.Analysis;
import lang.core.internal.frontend.CrossReferences;
import lang.core.ir.Var;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.symbol.Accessor;
import lang.core.symbol.Symbol;
import lang.core.syntax.Lexeme;
import org.jspecify.annotations.Nullable;

/**
 * The debug information of one file, such as a native debugger has from a symbol table: where the
 * copy of each variable is kept, and which variables each step can see. The {@link Instrumenter}
 * writes it, and an {@link Activation} reads it.
 */
public final class DebugInfo {
  /** A function's variables, or those of one round of a loop that makes closures. */
  public static final class Region {
    /** The top level has depth 0. */
    final int functionDepth;

    /** Whether its copies are in a {@link HeapFrame}, and not on the stack. */
    final boolean makesClosures;

    int size;

    Region(int functionDepth, boolean makesClosures) {
      this.functionDepth = functionDepth;
      this.makesClosures = makesClosures;
    }

    SlotAddress newSlot(boolean isAssignable) {
      size++;
      return new SlotAddress(this, makesClosures ? size - 1 : -size, isAssignable);
    }
  }

  /**
   * Where the copy of a variable is. The offset counts up from the start of a heap frame, or down
   * from a frame of the shadow stack.
   */
  record SlotAddress(Region region, int offset, boolean isAssignable) {}

  final Dialect dialect;
  private final Analysis analysis;
  final Map<Var, SlotAddress> addresses = new HashMap<>();

  DebugInfo(Analysis file) {
    this.dialect = file.dialect();
    this.analysis = file;
  }

  /** What {@code --with} files offer this one. */
  Map<String, Symbol> imports() {
    return analysis.unit().state().globals.namespace.imports();
  }

  @Nullable Accessor accessorOf(Symbol symbol) {
    return analysis.references().accessors().get(symbol);
  }

  String lackOfAssignment() {
    return dialect.name() + " does not let a debugger assign variables";
  }

  /** Whether the expression has the operator with which the dialect spells an assignment. */
  boolean assigns(String expression) {
    Set<String> operators = operatorsIn(dialect.assignment("a", "b").orElse(""));
    return !operators.isEmpty() && operatorsIn(expression).containsAll(operators);
  }

  private Set<String> operatorsIn(String text) {
    return dialect.syntax().lexemes(Source.of("", text)).stream()
        .filter(token -> token.category() == Lexeme.Category.PUNCTUATION)
        .map(token -> token.span().text())
        .collect(Collectors.toSet());
  }

  @Nullable Path path() {
    return analysis.source().path();
  }

  boolean hasAssignment() {
    return dialect.assignment("", "").isPresent();
  }

  Map<Var, Symbol> symbols() {
    return analysis.references().symbolsByVariable();
  }

  /** The symbols that are in scope at a place, outermost first. */
  List<Symbol> inScope(Span place) {
    Stream<Symbol> own =
        analysis.references().visibilities().stream()
            .filter(
                visible ->
                    visible.extent().start() <= place.start()
                        && place.start() < visible.extent().end())
            .sorted(Comparator.comparingInt(visible -> visible.extent().start()))
            .map(CrossReferences.Visibility::symbol);
    return Stream.concat(
            own, analysis.topLevel().stream().filter(symbol -> symbol.declaration() == null))
        .toList();
  }
}
