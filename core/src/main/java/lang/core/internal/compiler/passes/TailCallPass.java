package lang.core.internal.compiler.passes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Apply;
import lang.core.internal.compiler.flat.FlatNode.Branch;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.FlatNode.Store;
import lang.core.internal.compiler.flat.Instruction.CallClosure;
import lang.core.internal.compiler.flat.Instruction.CallRoutine;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Origins;
import lang.core.internal.compiler.flat.Routine;
import lang.core.internal.compiler.passes.TailGraph.Group;
import lang.core.internal.runtime.Site;
import lang.core.internal.runtime.TailCall;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.runtime.Closure;
import org.jspecify.annotations.Nullable;

/**
 * Makes tail calls take no stack. Routines that call each other in a circle become one loop. A tail
 * call out of a circle stays a call, since there can be only so many in a row. A tail call to an
 * unknown function passes on a chain (see {@link TailCall}), and only the callers of such routines
 * need look for a call that was put off.
 */
public final class TailCallPass {
  private static final Operation HOP = Operation.of(TailCall.class, "hop");
  private static final Operation COUNT = Operation.of(TailCall.class, "count");
  private static final Operation FINISH = Operation.of(TailCall.class, "finish");
  private static final Operation MUST_UNWIND = Operation.of(TailCall.class, "mustUnwind");
  private static final Operation PUT_OFF = Operation.of(TailCall.class, "putOff");
  private static final FlatNode NO_CHAIN = Flat.constant(0L);

  private final TailGraph graph;
  private final Program.TailCalls rule;
  private final Group group;
  private final Local chain;
  private final TailLoop loop;
  private final Origins origins;

  /** The first call that starts another round of the loop. */
  private @Nullable Site roundSite;

  private TailCallPass(TailGraph graph, Program.TailCalls rule, Group group, Origins origins) {
    this.graph = graph;
    this.rule = rule;
    this.group = group;
    this.origins = origins;
    Routine first = group.members.get(0);
    this.chain =
        first.entry != null && first.entry.unboxed() == null
            ? first.parameters.get(1)
            : new Local(JvmType.LONG);
    this.loop = new TailLoop(group.members);
  }

  public static List<Routine> eliminate(
      List<Routine> routines, Program.TailCalls rule, Origins origins) {
    TailGraph graph = new TailGraph(routines);
    List<Routine> all = new ArrayList<>(routines);
    for (Group group : graph.groups) {
      new TailCallPass(graph, rule, group, origins).rewriteGroup(all);
    }
    return all;
  }

  private void rewriteGroup(List<Routine> all) {
    for (Routine member : group.members) {
      member.body = origins.derived(member.body, rewrite(member.body));
    }
    Routine first = group.members.get(0);
    if (first.entry != null) {
      first.body = group.putsOff ? unwindingIfDue(first) : first.body;
      return;
    }
    List<Local> extra = takesChain(group) ? List.of(chain) : List.of();
    if (group.circular) {
      // Counting once for each round, and not at each call, leaves branches simple enough for
      // conditional moves.
      FlatNode counting =
          rule == Program.TailCalls.ALL_COUNTED ? new Store(chain, counted(roundSite)) : Flat.SKIP;
      all.addAll(loop.close(extra, counting));
    }
    for (Routine member : group.members) {
      member.parameters.addAll(extra);
    }
  }

  private FlatNode rewrite(FlatNode original) {
    FlatNode node = origins.map(original, this::rewrite);
    if (node instanceof Apply apply && apply.instruction() instanceof CallClosure call) {
      List<FlatNode> operands = new ArrayList<>(apply.children());
      operands.add(1, call.tail() ? Flat.call(HOP, counted(call.site())) : NO_CHAIN);
      return call.tail() || !rule.coversAll()
          ? apply.with(operands)
          : finished(apply.with(operands), call.site());
    }
    return node instanceof Apply apply && apply.instruction() instanceof CallRoutine call
        ? direct(apply, call)
        : node;
  }

  private FlatNode direct(Apply apply, CallRoutine call) {
    Group called = graph.groupOf(call.routine());
    if (call.tail() && called == group) {
      roundSite = roundSite != null ? roundSite : call.site();
      return loop.jump(call.routine(), apply.children());
    }
    List<FlatNode> operands = new ArrayList<>(apply.children());
    if (takesChain(called)) {
      operands.add(call.tail() ? counted(call.site()) : NO_CHAIN);
    }
    return called.putsOff && !call.tail()
        ? finished(apply.with(operands), call.site())
        : apply.with(operands);
  }

  private FlatNode unwindingIfDue(Routine entry) {
    List<FlatNode> arguments = new ArrayList<>();
    for (Local parameter : entry.parameters.subList(2, entry.parameters.size())) {
      arguments.add(new Load(parameter));
    }
    boolean wide =
        requireNonNull(requireNonNull(entry.entry).owner().info).arity() > Closure.MAX_DIRECT_ARITY;
    FlatNode putOff =
        Flat.call(
            PUT_OFF,
            new Load(entry.parameters.get(0)),
            new Load(chain),
            wide ? arguments.get(0) : Flat.array(arguments));
    return new Branch(Flat.call(MUST_UNWIND, new Load(chain)), putOff, entry.body, JvmType.REF);
  }

  private boolean takesChain(Group callee) {
    return rule == Program.TailCalls.ALL_COUNTED ? callee.unbounded : callee.putsOff;
  }

  /** The chain, one call longer. An entry's call has no site, and its caller has counted it. */
  private FlatNode counted(@Nullable Site site) {
    return rule == Program.TailCalls.ALL_COUNTED && site != null
        ? Flat.call(COUNT.general(), site, List.of(new Load(chain)))
        : new Load(chain);
  }

  private static FlatNode finished(FlatNode call, @Nullable Site site) {
    return Flat.call(FINISH.general(), site, List.of(call));
  }
}
