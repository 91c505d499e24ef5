package lang.core.internal.compiler.infer;

import java.util.ArrayList;
import java.util.List;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.Instruction.CallJava;

/** A node, with what inference knows of its value. */
record Inferred(FlatNode node, ValueKind kind) {
  /** A node of which only the type is known. */
  static Inferred of(FlatNode node) {
    return new Inferred(node, ValueKind.of(node.type()));
  }

  /** Spills the operands to temporaries, so that they can be read often, unless all are trivial. */
  static List<Inferred> kept(List<Inferred> operands, List<FlatNode> steps) {
    boolean areTrivial = true;
    for (Inferred operand : operands) {
      areTrivial &= Flat.isTrivial(operand.node());
    }
    List<Inferred> kept = new ArrayList<>();
    for (Inferred operand : operands) {
      kept.add(
          areTrivial ? operand : new Inferred(Flat.kept(operand.node(), steps), operand.kind()));
    }
    return kept;
  }

  /**
   * A class that decides every {@code instanceof} test of the value, or {@code Object} if none is
   * known.
   */
  Class<?> javaClass() {
    Object constant = Flat.valueOf(node);
    return constant != null ? constant.getClass() : kind.javaClass();
  }

  /** Whether the value is known to be an instance of the class. */
  boolean isA(Class<?> type) {
    return type.isAssignableFrom(javaClass())
        || (node.instruction() instanceof CallJava call
            && type.isAssignableFrom(call.method().getReturnType()));
  }

  boolean isDead() {
    return kind == ValueKind.NEVER;
  }
}
