package lang.core.internal.compiler;

import lang.core.internal.compiler.Node.Repeat;
import lang.core.internal.runtime.ClassImage;
import lang.core.ir.Operation;
import lang.core.runtime.Context;

/** Makes every routine and every loop check whether the run was cancelled. */
final class Polls {
  private static final Node POLL =
      Nodes.call(
          Operation.of(Context.class, "poll"),
          Nodes.constant(new ClassImage.Supplied(Context.class)));

  private Polls() {}

  static void insert(Routine routine) {
    if (routine.closure == null) {
      routine.body = Nodes.sequence(POLL, inLoops(routine.body));
    }
  }

  private static Node inLoops(Node node) {
    Node inner = node.map(Polls::inLoops);
    return inner instanceof Repeat repeat ? new Repeat(Nodes.sequence(POLL, repeat.body())) : inner;
  }
}
