package lang.core.internal.compiler.infer;

import lang.core.internal.compiler.flat.FlatNode;

/** A node, with what inference knows of its value. */
record Inferred(FlatNode node, ValueKind kind) {
  /** A node of which only the type is known. */
  static Inferred of(FlatNode node) {
    return new Inferred(node, ValueKind.of(node.type()));
  }

  boolean isDead() {
    return kind == ValueKind.NEVER;
  }
}
