package lang.core.internal.stages;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lang.core.internal.frontend.CrossReferences.Occurrence;
import lang.core.internal.ir.Children;
import lang.core.internal.runtime.Intrinsics;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Program;
import lang.core.ir.Var;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * Finds the node of the syntax tree that each expression of the IR was lowered from, with no help
 * from the dialect. A call has a span, which names its node. A variable or a constant takes the
 * first unclaimed place in the nearest such node that could be its own. Any other expression
 * belongs to the lowest common ancestor of its parts.
 *
 * <pre>
 * If(less(n, 2), n, ...)    less has the span of &lt;, so it is n &lt; 2, in which n and 2 are found;
 *                           the If is the node that holds all three of its parts
 * </pre>
 */
final class IrMap {
  /** How many wider scopes a leaf is looked for in. One that is not found soon is the dialect's. */
  private static final int MOST_TRIES = 8;

  /** How far a function's node may be above all that is known to be in it. */
  private static final int FUNCTION_REACH = 3;

  /** A variable or a constant that has no place yet. */
  private record Unplaced(Expr leaf, int tries) {}

  private final SyntaxMap syntax;
  private final LeafSpans leaves;
  private final IdentityHashMap<Expr, SyntaxNode> placedLeaves = new IdentityHashMap<>();

  /** The spans in {@link #program}. An expression with none belongs to the one around it. */
  final IdentityHashMap<Expr, Span> spans = new IdentityHashMap<>();

  /** The node of each variable's first value, since an assignment may go through a temporary. */
  private final Map<Var, @Nullable SyntaxNode> values = new HashMap<>();

  /** In the order of the IR. Those of the expression that is being visited are at the end. */
  private final List<Unplaced> unplaced = new ArrayList<>();

  /** The program to print and compile. It means what the dialect's does. */
  final Program program;

  IrMap(Program lowered, SyntaxMap syntax, List<Occurrence> occurrences) {
    this.syntax = syntax;
    this.leaves = new LeafSpans(syntax, occurrences);
    Expr body = unshared(lowered.body(), new IdentityHashMap<>());
    this.program = new Program(body, lowered.tailCalls(), lowered.callable());
    placeLeaves(body, false);
    search(0, syntax.root, true);
    place(body);
  }

  /**
   * Copies each call that reads a parameter, since a dialect may use one for all its reads.
   * Whatever else is shared stays so, because the compiler tells functions and reads apart by
   * identity.
   */
  @SuppressWarnings("ReferenceEquality") // Only a part that was copied needs a new parent.
  private Expr unshared(Expr expr, IdentityHashMap<Expr, Expr> copies) {
    List<Expr> parts = Children.of(expr);
    if (expr instanceof Expr.Invoke && leaves.mayHave(expr)) {
      return Children.replaced(expr, parts);
    }
    if (!parts.isEmpty() && !copies.containsKey(expr)) {
      List<Expr> changed = Ir.each(parts, part -> unshared(part, copies));
      if (IntStream.range(0, parts.size()).anyMatch(i -> changed.get(i) != parts.get(i))) {
        copies.put(expr, Children.replaced(expr, changed));
      }
    }
    return parts.isEmpty() ? expr : copies.getOrDefault(expr, expr);
  }

  /**
   * Places the leaves, innermost scopes first, and yields the node as far as it is known yet. A
   * leaf that {@code isSynthetic} by the dialect must not take the place of a real one.
   */
  private @Nullable SyntaxNode placeLeaves(Expr expr, boolean isSynthetic) {
    if (leaves.mayHave(expr)) {
      if (!isSynthetic) {
        unplaced.add(new Unplaced(expr, 0));
      }
      return null;
    }
    int first = unplaced.size();
    List<Expr> parts = Children.of(expr);
    List<@Nullable SyntaxNode> nodes = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      nodes.add(placeLeaves(parts.get(i), isSynthetic(expr, i, isSynthetic)));
    }
    SyntaxNode node = nodeOf(expr, nodes);
    if (node != null) {
      // A call's operands are in its node, except for the value that it stores in a target.
      search(first, node, callSite(expr) != null && !node.isTarget());
    }
    return node;
  }

  /**
   * Whether a part, if it is a leaf, is likely not in the source: a value that nothing uses, as
   * when an assignment yields its variable; a size or an index with which an array is filled; or
   * the jump by which the test of a loop ends it.
   */
  private boolean isSynthetic(Expr expr, int part, boolean isWholeSynthetic) {
    if (expr instanceof Expr.Block block) {
      return !(block.steps().get(part) instanceof Expr.Exit)
          && (isWholeSynthetic || part < block.steps().size() - 1);
    }
    if (expr instanceof Expr.Invoke invoke) {
      List<Expr> arguments = invoke.arguments();
      // An array literal is lowered to `new(size)` and `store(array, index, item)`. The size and
      // the
      // indexes come before the item, and the array is a variable that the source does not have.
      boolean fills =
          invoke.operation().general().getDeclaringClass() == Intrinsics.class
              || (arguments.size() == 3
                  && arguments.get(0) instanceof Expr.Get array
                  && !leaves.mayHave(array));
      return fills && part < 2 && arguments.get(part) instanceof Expr.Const;
    }
    return expr instanceof Expr.If test && part == 2 && test.otherwise() instanceof Expr.Exit;
  }

  /** Looks in the scope for the unplaced leaves from an index on. */
  private void search(int first, SyntaxNode scope, boolean isLastTry) {
    List<Unplaced> sought = unplaced.subList(first, unplaced.size());
    List<Unplaced> left = new ArrayList<>();
    for (Unplaced one : sought) {
      SyntaxNode node =
          placedLeaves.computeIfAbsent(one.leaf(), leaf -> leaves.take(leaf, scope.span()));
      if (node == null && !isLastTry && one.tries() < MOST_TRIES) {
        left.add(new Unplaced(one.leaf(), one.tries() + 1));
      }
    }
    sought.clear();
    unplaced.addAll(left);
  }

  /** Gives the expression and its parts their spans, now that the leaves have theirs. */
  private @Nullable SyntaxNode place(Expr expr) {
    List<@Nullable SyntaxNode> parts = new ArrayList<>();
    boolean isLeaf = leaves.mayHave(expr);
    for (Expr part : isLeaf ? List.<Expr>of() : Children.of(expr)) {
      parts.add(place(part));
    }
    SyntaxNode node = isLeaf ? placedLeaves.get(expr) : nodeOf(expr, parts);
    boolean isWrapper = expr instanceof Expr.Block || expr instanceof Expr.Labeled;
    if (node != null && !(isWrapper && parts.contains(node))) {
      spans.put(expr, node.span());
    }
    return node;
  }

  /** The node of an expression that is no leaf, given those of its parts. */
  private @Nullable SyntaxNode nodeOf(Expr expr, List<@Nullable SyntaxNode> parts) {
    SyntaxNode inner = null;
    for (SyntaxNode part : parts) {
      inner = SyntaxNode.common(inner, part);
    }
    Span site = callSite(expr);
    if (site != null) {
      SyntaxNode node = syntax.nodeOfCall(site);
      return SyntaxNode.common(node, inner) == node.parent ? node.parent : node;
    }
    if (expr instanceof Expr.Let let) {
      values.put(let.variable(), inner);
      return SyntaxNode.common(leaves.declarationOf(let.variable()), inner);
    }
    if (expr instanceof Expr.Assign assign) {
      SyntaxNode value =
          inner == null && assign.value() instanceof Expr.Get get
              ? values.get(get.variable())
              : inner;
      SyntaxNode whole = leaves.assignmentOf(assign.variable(), value);
      return whole != null ? whole : inner;
    }
    if (expr instanceof Expr.Lambda lambda) {
      return functionOf(lambda, inner);
    }
    if (inner == null) {
      return null;
    }
    if (expr instanceof Expr.If choice && parts.get(1) == null && parts.get(2) == null) {
      // The choice is written around its condition, unless it only converts that, or that is a
      // whole statement.
      return choice.then() instanceof Expr.Const || inner.isItem ? inner : inner.parentOrSelf();
    }
    // Each of these is written around its operand, as `return x` and `x.field` are.
    boolean wraps = expr instanceof Expr.Exit || expr instanceof Expr.GetField;
    return wraps && inner.parentOrSelf().children.size() == 1 ? inner.parentOrSelf() : inner;
  }

  private @Nullable SyntaxNode functionOf(Expr.Lambda lambda, @Nullable SyntaxNode body) {
    SyntaxNode known = body;
    boolean hasParameters = false;
    for (Var parameter : lambda.parameters()) {
      hasParameters |= leaves.declarationOf(parameter) != null;
      known = SyntaxNode.common(known, leaves.declarationOf(parameter));
    }
    SyntaxNode node = known;
    for (int i = 0; node != null && i <= FUNCTION_REACH; i++, node = node.parent) {
      if (node.parameters != null && hasParameters == (node.parameters > 0)) {
        return node;
      }
    }
    return known;
  }

  private @Nullable Span callSite(Expr expr) {
    Span span =
        expr instanceof Expr.Invoke invoke
            ? invoke.span()
            : expr instanceof Expr.Call call ? call.span() : null;
    return span != null && syntax.prefix.shows(span) ? span : null;
  }
}
