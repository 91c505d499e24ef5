package lang.core.internal.compiler;

/** A node, with what inference knows of its value. */
record Typed(Node node, Kind kind) {
  /** A node of which only the type is known. */
  static Typed of(Node node) {
    return new Typed(node, Kind.of(node.type()));
  }

  boolean isDead() {
    return kind == Kind.NEVER;
  }
}
