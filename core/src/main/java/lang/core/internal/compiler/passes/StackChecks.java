package lang.core.internal.compiler.passes;

import java.util.ArrayList;
import java.util.List;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Branch;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.FlatNode.Store;
import lang.core.internal.compiler.flat.Instruction.CallRoutine;
import lang.core.internal.compiler.flat.Instruction.Primitive;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Relation;
import lang.core.internal.compiler.flat.Routine;
import lang.core.internal.runtime.ClassImage;
import lang.core.internal.runtime.RoutineAddress;
import lang.core.internal.runtime.StackGuard;
import lang.core.ir.Operation;
import org.objectweb.asm.Opcodes;

/**
 * Lets code run on a host's small stack, and move to a deep one when its calls get deep. Routines
 * hand each other their depth as a last argument, and leave it in the run's {@link StackGuard} for
 * the closures that they call.
 *
 * <pre>
 * f(n) { ... g(n) ... }    becomes    f(n, depth) {
 *                                       if (depth &lt; limit) { ... g(n, depth + 1) ... }
 *                                       else StackGuard.moved(f, n)
 *                                     }
 * </pre>
 */
public final class StackChecks {

  private static final FlatNode STATE = Flat.constant(new ClassImage.Supplied(StackGuard.class));
  private static final Operation NOTE = Operation.of(StackGuard.class, "note");
  private static final Operation NOTED = Operation.of(StackGuard.class, "noted");
  private static final Operation MOVED = Operation.of(StackGuard.class, "moved");

  private final Local depth = new Local(JvmType.INT);
  private final StackGuard.Limits limits;
  private final int weight;

  private StackChecks(Routine routine, StackGuard.Limits limits) {
    this.limits = limits;
    weight = 1 + Flat.size(routine.body) / limits.bytesPerCall();
  }

  /** The first routine is the program's body. */
  public static void insert(List<Routine> routines, StackGuard.Limits limits) {
    for (Routine routine : routines) {
      StackChecks checks = new StackChecks(routine, limits);
      if (routine == routines.get(0) || routine.entry != null) {
        checks.enter(routine);
      } else {
        checks.guard(routine);
      }
    }
  }

  /**
   * Where Java code calls in, the depth is as it was last noted, and is so again on the way out.
   */
  private void enter(Routine routine) {
    List<FlatNode> steps =
        new ArrayList<>(
            List.of(new Store(depth, Flat.convert(Flat.call(NOTED, STATE), JvmType.INT))));
    FlatNode result = Flat.kept(rewrite(routine.body), steps);
    steps.add(Flat.call(NOTE, STATE, new Load(depth)));
    steps.add(result);
    routine.body = Flat.sequence(steps);
  }

  private void guard(Routine routine) {
    if (Flat.holds(routine.body, Polls::isCall)) {
      RoutineAddress self = new RoutineAddress();
      routine.address = self;
      List<FlatNode> arguments = new ArrayList<>();
      for (Local parameter : routine.parameters) {
        arguments.add(Flat.convert(new Load(parameter), JvmType.REF));
      }
      FlatNode moved =
          Flat.call(
              MOVED, STATE, Flat.constant(limits), Flat.constant(self), Flat.array(arguments));
      routine.body =
          new Branch(
              Flat.compare(Relation.BELOW, new Load(depth), Flat.constant(limits.depth())),
              rewrite(routine.body),
              routine.result == JvmType.NEVER
                  ? Flat.sequence(moved, Flat.UNREACHABLE)
                  : Flat.convert(moved, routine.result),
              routine.result);
    }
    routine.parameters.add(depth);
  }

  private FlatNode rewrite(FlatNode original) {
    FlatNode node = original.map(this::rewrite);
    if (node.instruction() instanceof CallRoutine) {
      List<FlatNode> operands = new ArrayList<>(node.children());
      operands.add(deeper(weight));
      return node.with(operands);
    }
    return Polls.isCall(node)
        ? Flat.sequence(Flat.call(NOTE, STATE, deeper(weight + limits.callsBetween())), node)
        : node;
  }

  private FlatNode deeper(int calls) {
    return Flat.apply(
        new Primitive(Opcodes.IADD, List.of(int.class, int.class)),
        JvmType.INT,
        new Load(depth),
        Flat.constant(calls));
  }
}
