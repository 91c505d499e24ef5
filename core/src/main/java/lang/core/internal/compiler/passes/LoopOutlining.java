package lang.core.internal.compiler.passes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.internal.compiler.flat.ClassLayout;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Apply;
import lang.core.internal.compiler.flat.FlatNode.Jump;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.FlatNode.Region;
import lang.core.internal.compiler.flat.FlatNode.Repeat;
import lang.core.internal.compiler.flat.FlatNode.Store;
import lang.core.internal.compiler.flat.FlatNode.TryCatch;
import lang.core.internal.compiler.flat.Instruction.CallRoutine;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Origins;
import lang.core.internal.compiler.flat.Routine;

/**
 * Moves the inner loops over arrays out of the routines that run only once. HotSpot can enter such
 * a routine only in the middle of its hottest loop (on-stack replacement). The outer loop then
 * leads back to that same place, and the inner one keeps its bounds checks and is never unrolled.
 * As a method of its own, it is compiled in the usual way.
 *
 * <pre>
 * for (...) { for (; i &lt; n; i++) a[i] = x; }    becomes    for (...) { loop(a, i, n, x); i = Results.i; }
 * </pre>
 */
public final class LoopOutlining {
  private final int mostInputs;
  private final Origins origins;

  private final Routine routine;
  private final List<Routine> all;

  /** The locals that have been stored so far, in the order of the code. */
  private final Set<Local> stored = new HashSet<>();

  /**
   * Where a loop leaves the locals that it has assigned. Static fields are safe: the routine is the
   * body of a program or is called only from there, which runs once for each load of its classes.
   */
  private final ClassLayout results = new ClassLayout("Results", Object.class, true);

  private LoopOutlining(Routine routine, List<Routine> all, int mostInputs, Origins origins) {
    this.mostInputs = mostInputs;
    this.origins = origins;
    this.routine = routine;
    this.all = all;
    stored.addAll(routine.parameters);
  }

  /** The first routine is the program's body. Yields them all, followed by the loops. */
  public static List<Routine> apply(List<Routine> routines, int mostInputs, Origins origins) {
    Map<Routine, Integer> callers = new HashMap<>();
    for (Routine routine : routines) {
      countCalls(routine.body, 1, callers);
    }
    List<Routine> all = new ArrayList<>(routines);
    Deque<Routine> runOnce = new ArrayDeque<>(routines.subList(0, 1));
    while (!runOnce.isEmpty()) {
      Routine routine = runOnce.remove();
      Map<Routine, Integer> callees = new LinkedHashMap<>();
      countCalls(routine.body, 1, callees);
      for (Routine callee : callees.keySet()) {
        if (callers.getOrDefault(callee, 0) == 1) {
          runOnce.add(callee);
        }
      }
      if (Flat.holds(routine.body, Repeat.class::isInstance)) {
        LoopOutlining pass = new LoopOutlining(routine, all, mostInputs, origins);
        routine.body = origins.derived(routine.body, pass.rewrite(routine.body, false));
      }
    }
    return all;
  }

  /** A call in a loop counts as two. */
  private static void countCalls(FlatNode node, int weight, Map<Routine, Integer> counts) {
    if (node.instruction() instanceof CallRoutine call) {
      counts.put(call.routine(), counts.getOrDefault(call.routine(), 0) + weight);
    }
    for (FlatNode child : node.children()) {
      countCalls(child, node instanceof Repeat ? 2 : weight, counts);
    }
  }

  private FlatNode rewrite(FlatNode node, boolean isInLoop) {
    if (node instanceof TryCatch) {
      // A handler would find the locals as they were before the loop.

      return node;
    }
    if (isInLoop && node instanceof Region region && isInnermostOverArrays(region)) {
      return outline(region);
    }
    FlatNode rewritten =
        origins.map(node, child -> rewrite(child, isInLoop || node instanceof Repeat));
    if (node instanceof Store store) {
      stored.add(store.local());
    }
    return rewritten;
  }

  /** Whether the region is just a loop, which no jump leaves for anywhere else. */
  private static boolean isInnermostOverArrays(Region region) {
    if (region.type() != JvmType.VOID
        || !(region.body() instanceof Repeat loop)
        || Flat.holds(loop.body(), Repeat.class::isInstance)
        || !Flat.holds(loop, Counters::indexes)) {
      return false;
    }
    return !Flat.holds(
        loop,
        part ->
            part instanceof Jump jump
                && !Flat.holds(
                    region,
                    end -> end instanceof Region inner && inner.landing() == jump.landing()));
  }

  private FlatNode outline(Region loop) {
    Set<Local> inputs = new LinkedHashSet<>();
    Set<Local> outputs = new LinkedHashSet<>();
    findLocals(loop, inputs, outputs);
    if (inputs.size() > mostInputs) {
      return loop;
    }
    Routine part = new Routine(routine.name + "_loop", null);
    part.parameters.addAll(inputs);
    part.result = JvmType.VOID;
    part.span = origins.of(loop, routine.span);
    List<FlatNode> arguments = new ArrayList<>();
    for (Local input : inputs) {
      arguments.add(new Load(input));
    }
    List<FlatNode> body = new ArrayList<>(List.of(loop));
    List<FlatNode> call =
        new ArrayList<>(
            List.of(new Apply(new CallRoutine(part, false, null), arguments, JvmType.VOID)));
    for (Local output : outputs) {
      ClassLayout.Field field = results.add("local", output.type);
      body.add(Flat.write(field, new Load(output)));
      call.add(new Store(output, Flat.read(field)));
    }
    part.body = Flat.sequence(body);
    all.add(part);
    return Flat.sequence(call);
  }

  /** A local that was not stored before the loop is the loop's own. */
  private void findLocals(FlatNode node, Set<Local> inputs, Set<Local> outputs) {
    Local local = Flat.localOf(node);
    if (local != null && stored.contains(local)) {
      inputs.add(local);
      if (node instanceof Store) {
        outputs.add(local);
      }
    }
    for (FlatNode child : node.children()) {
      findLocals(child, inputs, outputs);
    }
  }
}
