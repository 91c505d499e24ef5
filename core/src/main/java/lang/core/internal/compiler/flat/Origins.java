package lang.core.internal.compiler.flat;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.Instruction.Constant;
import lang.core.ir.Expr;
import lang.core.source.Span;

/**
 * The source map of the flat tree: for each node, the span of the source that it stands for. The
 * translation starts it and each pass carries it on, so that the page of stages can follow an
 * expression down to its bytecode. It lies beside the tree, so that the nodes of an ordinary run,
 * which uses {@link #NONE}, are no larger.
 *
 * <p>A node with no entry belongs to the node around it. So a pass need only say what replaces
 * what, which {@link #map} does for it.
 */
public final class Origins {
  /** Keeps nothing, and hands every node back as it is. */
  public static final Origins NONE = new Origins(Map.of());

  private final Map<Expr, Span> expressions;
  private final IdentityHashMap<Object, Span> nodes = new IdentityHashMap<>();

  /** {@code expressions} has the spans of a program's IR, by identity. */
  public Origins(Map<Expr, Span> expressions) {
    this.expressions = expressions;
  }

  public boolean isEmpty() {
    return expressions.isEmpty();
  }

  /** The node's span, given that of the node around it. */
  public Span of(FlatNode node, Span outer) {
    return isEmpty() ? outer : nodes.getOrDefault(keyOf(node), outer);
  }

  /** The expression's span, given that of the code around it. */
  public Span of(Expr expr, Span outer) {
    return isEmpty() ? outer : expressions.getOrDefault(expr, outer);
  }

  /** Notes that {@code node} is the translation of {@code expr}, and yields the node to use. */
  public FlatNode translated(Expr expr, FlatNode node) {
    Span span = isEmpty() ? null : expressions.get(expr);
    // After `x = 1`, a read of `x` may yield the very node of that `1`. The read gets its own
    // origin.
    return span == null || (has(node) && !(expr instanceof Expr.Get)) ? node : placed(node, span);
  }

  /** Notes that {@code result} replaces {@code original}, and yields the node to use. */
  public FlatNode derived(FlatNode original, FlatNode result) {
    Span span = isEmpty() ? null : nodes.get(keyOf(original));
    return span == null || has(result) ? result : placed(result, span);
  }

  /** Does what {@link FlatNode#map} does, and notes what replaces each child. */
  public FlatNode map(FlatNode node, UnaryOperator<FlatNode> change) {
    return node.map(isEmpty() ? change : child -> derived(child, change.apply(child)));
  }

  private boolean has(FlatNode node) {
    return nodes.containsKey(keyOf(node));
  }

  /** Leaves are shared between places, so one that gets an origin is copied. */
  private FlatNode placed(FlatNode node, Span span) {
    FlatNode own =
        node instanceof Load load
            ? new Load(load.local())
            : node.instruction() instanceof Constant constant
                ? Flat.apply(new Constant(constant.value()), node.type())
                : node.children().isEmpty() ? node.with(List.of()) : node;
    nodes.put(keyOf(own), span);
    return own;
  }

  /**
   * A constant is known by its instruction, not its node, since boxing {@code 1} makes a new node
   * around the same instruction.
   */
  private static Object keyOf(FlatNode node) {
    return node.instruction() instanceof Constant constant ? constant : node;
  }
}
