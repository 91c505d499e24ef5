package lang.core.internal.compiler.infer;

import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;

/** A node, with what inference knows of its value. */
record Inferred(FlatNode node, ValueKind kind) {
  /** A node of which only the type is known. */
  static Inferred of(FlatNode node) {
    return new Inferred(node, ValueKind.of(node.type()));
  }

  /**
   * A class that decides every {@code instanceof} test of the value, or {@code Object} if none is
   * known.
   */
  Class<?> javaClass() {
    Object constant = Flat.valueOf(node);
    return constant != null ? constant.getClass() : kind.javaClass();
  }

  boolean isDead() {
    return kind == ValueKind.NEVER;
  }
}
