package lang.core.internal.compiler.passes;

import java.util.ArrayList;
import java.util.List;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Apply;
import lang.core.internal.compiler.flat.FlatNode.Branch;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.Instruction.CallJava;
import lang.core.internal.compiler.flat.Instruction.Compare;
import lang.core.internal.compiler.flat.Instruction.Convert;
import lang.core.internal.compiler.flat.Origins;
import lang.core.internal.compiler.flat.Routine;

/**
 * Writes small operations in place of their calls. HotSpot would inline them too, but only until
 * its budget for a method runs out, and with one branch profile for all callers.
 */
public final class Inlining {
  private final int largest;
  private final int mostInstructions;
  private final Origins origins;

  /**
   * An operation may take {@code largest} bytes in place, and is read for at most {@code
   * mostInstructions}.
   */
  public Inlining(int largest, int mostInstructions, Origins origins) {
    this.largest = largest;
    this.mostInstructions = mostInstructions;
    this.origins = origins;
  }

  public void apply(List<Routine> routines) {
    for (Routine routine : routines) {
      routine.body = origins.derived(routine.body, rewrite(routine.body));
    }
  }

  private FlatNode rewrite(FlatNode original) {
    FlatNode node = origins.map(original, this::rewrite);
    if (!(node.instruction() instanceof CallJava call) || call.remembers()) {
      return node;
    }
    OperationBody body = OperationBody.of(call.method(), mostInstructions);
    if (body == null || body.size() > largest) {
      return node;
    }
    List<FlatNode> steps = new ArrayList<>();
    List<FlatNode> arguments =
        body.takesArgumentsInOrder() ? node.children() : saved(node.children(), steps);
    steps.add(instance(body.tree(), body, arguments, call));
    return Flat.sequence(steps);
  }

  /** The arguments in a form that can be read often, late or never. */
  private static List<FlatNode> saved(List<FlatNode> arguments, List<FlatNode> steps) {
    int lastEffect = -1;
    for (int i = 0; i < arguments.size(); i++) {
      lastEffect = Flat.isTrivial(arguments.get(i)) ? lastEffect : i;
    }
    List<FlatNode> saved = new ArrayList<>(arguments);
    for (int i = 0; i <= lastEffect; i++) {
      saved.set(i, Flat.kept(arguments.get(i), steps));
    }
    return saved;
  }

  private static FlatNode instance(
      FlatNode template, OperationBody body, List<FlatNode> arguments, CallJava call) {
    if (template instanceof Load load) {
      return arguments.get(body.parameters().indexOf(load.local()));
    }
    if (template instanceof Branch branch) {
      FlatNode condition = instance(branch.condition(), body, arguments, call);
      FlatNode then = instance(branch.then(), body, arguments, call);
      FlatNode otherwise = instance(branch.otherwise(), body, arguments, call);
      return Flat.valueOf(condition) instanceof Boolean known
          ? (known ? then : otherwise)
          : new Branch(condition, then, otherwise, branch.type());
    }
    FlatNode node = template.map(child -> instance(child, body, arguments, call));
    if (node.instruction() instanceof CallJava inner) {
      return new Apply(new CallJava(inner.method(), call.site()), node.children(), node.type());
    }
    if (node.instruction() instanceof Compare compare
        && Flat.valueOf(node.children().get(0)) instanceof Number left
        && Flat.valueOf(node.children().get(1)) instanceof Number right) {
      return Flat.constant(compare.relation().holds(left, right));
    }
    return node.instruction() instanceof Convert
        ? Flat.convert(node.children().get(0), node.type())
        : node;
  }
}
