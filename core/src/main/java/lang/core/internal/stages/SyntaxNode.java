package lang.core.internal.stages;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A node of any dialect's syntax tree, with what its record lacks: a way up, and its whole extent.
 * {@link SyntaxMap} makes them, and {@link IrMap} ties the IR to them.
 */
final class SyntaxNode {
  /** The dialect's record, a name in a list of names, or for the root the whole tree. */
  final Object value;

  /** The name of the parent's component that holds it. */
  final String role;

  /** Whether that component is a list. */
  final boolean isItem;

  final @Nullable SyntaxNode parent;
  final List<SyntaxNode> children = new ArrayList<>();
  private final int depth;

  /** It covers those of the children. It is null for a node that is not written in the source. */
  @Nullable Span extent;

  /** The value of a node that holds nothing else. */
  @Nullable Object literal;

  /** For a node with the component {@code parameters}, such as a function, their number. */
  @Nullable Integer parameters;

  SyntaxNode(Object value, String role, boolean isItem, @Nullable SyntaxNode parent) {
    this.value = value;
    this.role = role;
    this.isItem = isItem;
    this.parent = parent;
    this.depth = parent == null ? 0 : parent.depth + 1;
  }

  /** The extent of a node that is known to have one. */
  Span span() {
    return requireNonNull(extent);
  }

  /** Whether it is the left side of an assignment, by the name that dialects give that. */
  boolean isTarget() {
    return role.equals("target");
  }

  SyntaxNode parentOrSelf() {
    return parent == null ? this : parent;
  }

  void cover(Span span) {
    extent =
        extent == null
            ? span
            : span.source()
                .span(Math.min(span.start(), extent.start()), Math.max(span.end(), extent.end()));
  }

  /** The lowest common ancestor of two nodes, either of which may be missing. */
  static @Nullable SyntaxNode common(@Nullable SyntaxNode one, @Nullable SyntaxNode other) {
    if (one == null || other == null) {
      return one == null ? other : one;
    }
    SyntaxNode a = one;
    SyntaxNode b = other;
    while (a != b) {
      if (a.depth > b.depth) {
        a = a.parentOrSelf();
      } else {
        b = b.parentOrSelf();
      }
    }
    return a;
  }
}
