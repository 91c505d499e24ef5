package lang.core.internal.compiler.passes;

import java.util.List;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Repeat;
import lang.core.internal.compiler.flat.Instruction;
import lang.core.internal.compiler.flat.Instruction.CallClosure;
import lang.core.internal.compiler.flat.Instruction.CallJava;
import lang.core.internal.compiler.flat.Instruction.CallRoutine;
import lang.core.internal.compiler.flat.Instruction.CallUnboxed;
import lang.core.internal.compiler.flat.Routine;
import lang.core.internal.runtime.CancellationToken;
import lang.core.internal.runtime.ClassImage;
import lang.core.ir.Operation;

/** Makes all code that could run for long check whether the run was cancelled. */
public final class Polls {
  private final FlatNode poll;

  /** On a host's own thread, an interrupt cancels too. */
  public Polls(boolean heedsInterrupts) {
    poll =
        Flat.call(
            Operation.of(CancellationToken.class, heedsInterrupts ? "pollThread" : "poll"),
            Flat.constant(new ClassImage.Supplied(CancellationToken.class)));
  }

  public void apply(Routine routine) {
    boolean calls = Flat.holds(routine.body, Polls::isCall);
    routine.body = inLoops(routine.body);
    if (calls && routine.entry == null) {
      routine.body = Flat.sequence(poll, routine.body);
    }
  }

  private FlatNode inLoops(FlatNode node) {
    FlatNode inner = node.map(this::inLoops);
    return inner instanceof Repeat repeat && !repeat.isShort()
        ? new Repeat(Flat.sequence(poll, repeat.body()))
        : inner;
  }

  /** Whether the node may run code of the program, or work through a large value. */
  static boolean isCall(FlatNode node) {
    Instruction instruction = node.instruction();
    return instruction instanceof CallRoutine
        || instruction instanceof CallClosure
        || instruction instanceof CallUnboxed
        || (instruction instanceof CallJava call
            && List.of(call.method().getParameterTypes()).contains(Object.class));
  }
}
