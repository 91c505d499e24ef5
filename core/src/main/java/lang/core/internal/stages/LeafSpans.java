package lang.core.internal.stages;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lang.core.internal.frontend.CrossReferences.Occurrence;
import lang.core.internal.report.IrPrinter;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Var;
import lang.core.source.Name;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * The places where a source names each variable and writes each value. {@link IrMap} deals them out
 * to the IR's variables and constants, which have no spans of their own.
 */
final class LeafSpans {
  /** Lowerings use these in many places, so that none of them is a certain literal. */
  private static final List<Expr> SHARED = List.of(Ir.NIL, Ir.NONE, Ir.TRUE, Ir.FALSE, Ir.SKIP);

  /** A statement that is one word, which is also the usual name of the label that it leaves. */
  private static final Pattern JUMP = Pattern.compile("(break|continue|return)\\s*;?");

  /** The places that no expression has taken, by variable, value or label, and by start. */
  private final Map<Object, NavigableMap<Integer, SyntaxNode>> unclaimed = new HashMap<>();

  private final Map<Object, NavigableMap<Integer, SyntaxNode>> writes = new HashMap<>();
  private final Map<Var, SyntaxNode> declarations = new HashMap<>();

  /** A call whose place is a parameter's declaration reads that parameter, as from an array. */
  private final Map<Span, Var> parameters = new HashMap<>();

  private final boolean isCut;

  /** The occurrences are those in the map's prefix. */
  LeafSpans(SyntaxMap syntax, List<Occurrence> occurrences) {
    isCut = syntax.prefix.isCut();
    for (SyntaxNode node : syntax.leaves) {
      Matcher jump = JUMP.matcher(node.span().text());
      if (jump.matches()) {
        add(unclaimed, jump.group(1), node.span(), node);
      } else if (node.literal != null) {
        add(unclaimed, keyOfValue(node.literal), node.span(), node);
      }
    }
    for (Occurrence occurrence : occurrences) {
      Var variable = occurrence.symbol().variable();
      SyntaxNode node = syntax.nodeAt(occurrence.span());
      boolean isRead = !occurrence.declares() && node.children.isEmpty() && !node.isTarget();
      add(isRead ? unclaimed : writes, variable, occurrence.span(), node);
      if (occurrence.declares()) {
        declarations.putIfAbsent(variable, node);
        if (node.value instanceof Name) {
          parameters.put(occurrence.span(), variable);
        }
      }
    }
  }

  /** Whether the expression is a read, a constant or a bare jump of a kind that the source has. */
  boolean mayHave(Expr expr) {
    return unclaimed.containsKey(keyOf(expr));
  }

  /** Takes the first unclaimed place in the scope that could be this leaf's. */
  @Nullable SyntaxNode take(Expr leaf, Span scope) {
    NavigableMap<Integer, SyntaxNode> places = requireNonNull(unclaimed.get(keyOf(leaf)));
    Integer start = places.ceilingKey(scope.start());
    return start == null || start >= scope.end() ? null : places.remove(start);
  }

  @Nullable SyntaxNode declarationOf(Var variable) {
    return declarations.get(variable);
  }

  /** The node that gives the variable this value, or else the only one that gives it any. */
  @Nullable SyntaxNode assignmentOf(Var variable, @Nullable SyntaxNode value) {
    NavigableMap<Integer, SyntaxNode> places =
        writes.getOrDefault(variable, Collections.emptyNavigableMap());
    if (value == null) {
      return places.size() == 1 && !isCut ? places.firstEntry().getValue() : null;
    }
    Map.Entry<Integer, SyntaxNode> target = places.floorEntry(value.span().start());
    if (target == null) {
      return null;
    }
    SyntaxNode both = SyntaxNode.common(target.getValue(), value);
    boolean isWhole = !target.getValue().children.isEmpty();
    return both == (isWhole ? target.getValue() : target.getValue().parent) ? both : null;
  }

  private static void add(
      Map<Object, NavigableMap<Integer, SyntaxNode>> places, Object key, Span at, SyntaxNode node) {
    places.computeIfAbsent(key, first -> new TreeMap<>()).put(at.start(), node);
  }

  @SuppressWarnings("ReferenceEquality") // An equal constant may well be a literal.
  private @Nullable Object keyOf(Expr expr) {
    if (expr instanceof Expr.Const constant) {
      boolean isShared = SHARED.stream().anyMatch(shared -> shared == expr);
      return isShared ? null : keyOfValue(constant.value());
    }
    if (expr instanceof Expr.Exit exit) {
      return SHARED.contains(exit.value()) ? exit.label().name() : null;
    }
    if (expr instanceof Expr.Invoke invoke) {
      return parameters.get(invoke.span());
    }
    return expr instanceof Expr.Get get ? get.variable() : null;
  }

  /** A lowering may change a value's class, as from a string to a list of codes. */
  private static Object keyOfValue(Object value) {
    return value instanceof Number number ? number.doubleValue() : IrPrinter.constant(value);
  }
}
