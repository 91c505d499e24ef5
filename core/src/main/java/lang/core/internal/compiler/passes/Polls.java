package lang.core.internal.compiler.passes;

import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Repeat;
import lang.core.internal.compiler.flat.Routine;
import lang.core.internal.runtime.ClassImage;
import lang.core.ir.Operation;
import lang.core.runtime.Context;

/** Makes every routine and every loop check whether the run was cancelled. */
public final class Polls {
  private static final FlatNode POLL =
      Flat.call(
          Operation.of(Context.class, "poll"),
          Flat.constant(new ClassImage.Supplied(Context.class)));

  private Polls() {}

  public static void insert(Routine routine) {
    if (routine.closure == null) {
      routine.body = Flat.sequence(POLL, inLoops(routine.body));
    }
  }

  private static FlatNode inLoops(FlatNode node) {
    FlatNode inner = node.map(Polls::inLoops);
    return inner instanceof Repeat repeat ? new Repeat(Flat.sequence(POLL, repeat.body())) : inner;
  }
}
