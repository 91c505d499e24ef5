package lang.core.internal.compiler.passes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Branch;
import lang.core.internal.compiler.flat.FlatNode.Jump;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.FlatNode.Region;
import lang.core.internal.compiler.flat.FlatNode.Repeat;
import lang.core.internal.compiler.flat.FlatNode.Sequence;
import lang.core.internal.compiler.flat.FlatNode.Store;
import lang.core.internal.compiler.flat.FlatNode.TryCatch;
import lang.core.internal.compiler.flat.Instruction;
import lang.core.internal.compiler.flat.Instruction.CallJava;
import lang.core.internal.compiler.flat.Instruction.CallRoutine;
import lang.core.internal.compiler.flat.Instruction.Compare;
import lang.core.internal.compiler.flat.Instruction.Constant;
import lang.core.internal.compiler.flat.Instruction.Convert;
import lang.core.internal.compiler.flat.Instruction.Primitive;
import lang.core.internal.compiler.flat.Instruction.Read;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Origins;
import lang.core.internal.compiler.flat.Relation;
import lang.core.internal.compiler.flat.Routine;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Keeps loop counters in 32 bits, because HotSpot drops bounds checks only in loops over an {@code
 * int}. A small loop that counts up or down to a limit is written twice: as it is, and with an
 * {@code int} for when the counter, the limit and the offsets of its indexes are all small on
 * entry.
 */
public final class Counters {
  private static final long LARGEST_LIMIT = 1 << 27;

  /** A loop has too few steps of this size for the counter to overflow between two tests. */
  private static final long LARGEST_STEP = 1 << 10;

  private final int largestLoop;
  private final Origins origins;

  /** {@code largestLoop} is the most bytes of a loop that is worth a second copy. */
  public Counters(int largestLoop, Origins origins) {
    this.largestLoop = largestLoop;
    this.origins = origins;
  }

  public void apply(List<Routine> routines) {
    for (Routine routine : routines) {
      routine.body = origins.derived(routine.body, rewrite(routine.body));
    }
  }

  private FlatNode rewrite(FlatNode node) {
    if (node instanceof TryCatch) {
      // A handler would find the wide counter as it was before the loop.
      return node;
    }
    if (!(node instanceof Repeat loop) || Flat.holds(loop.body(), Repeat.class::isInstance)) {
      return origins.map(node, this::rewrite);
    }
    FlatNode test = guardOf(loop.body());
    if (test == null || Flat.size(loop) > largestLoop || !Flat.holds(loop, Counters::indexes)) {
      return loop;
    }
    FlatNode limit = test.children().get(1);
    return test.children().get(0) instanceof Load counter
            && counter.type() == JvmType.LONG
            && isInvariant(limit, loop)
            && !Flat.holds(
                loop,
                step ->
                    step instanceof Store store
                        && store.local() == counter.local()
                        && !stepsTowardLimit(store, test))
        ? versioned(loop, test, counter.local(), limit)
        : loop;
  }

  private FlatNode versioned(Repeat loop, FlatNode test, Local counter, FlatNode limit) {
    Local narrow = new Local(JvmType.INT);
    Local narrowLimit = new Local(JvmType.INT);
    FlatNode narrowTest =
        test.with(
            List.of(
                origins.derived(test.children().get(0), new Load(narrow)),
                origins.derived(limit, new Load(narrowLimit))));
    Narrowing narrowing = new Narrowing(loop, counter, narrow, test, narrowTest, origins);
    narrowing.inputs.put(narrow, new Load(counter));
    narrowing.inputs.put(narrowLimit, limit);
    FlatNode copy =
        new Repeat(
            origins.derived(loop.body(), narrowing.rewrite(loop.body())), isShort(loop, counter));
    FlatNode fits = Flat.constant(true);
    List<FlatNode> fast = new ArrayList<>();
    for (Map.Entry<Local, FlatNode> input : narrowing.inputs.entrySet()) {
      fits = new Branch(isSmall(input.getValue()), fits, Flat.constant(false), JvmType.BOOL);
      fast.add(new Store(input.getKey(), Flat.convert(input.getValue(), JvmType.INT)));
    }
    fast.add(copy);
    return Flat.sequence(new Branch(fits, Flat.sequence(fast), Flat.SKIP, JvmType.VOID), loop);
  }

  /** A counter that moved away from its limit could leave the range of an {@code int}. */
  private static boolean stepsTowardLimit(Store store, FlatNode test) {
    Long step = stepOf(store);
    Relation relation = ((Compare) requireNonNull(test.instruction())).relation();
    boolean countsUp = relation == Relation.BELOW || relation == Relation.AT_MOST;
    return step != null && (countsUp ? step >= 0 : step <= 0);
  }

  /** Whether every round takes a step, and calls nothing that may take long. */
  private static boolean isShort(Repeat loop, Local counter) {
    return alwaysSteps(loop.body(), counter) && !Flat.holds(loop, Counters::mayTakeLong);
  }

  /** A region that is jumped to, as by {@code continue}, may be left before its step. */
  private static boolean alwaysSteps(FlatNode node, Local counter) {
    if (node instanceof Store store && store.local() == counter) {
      return requireNonNull(stepOf(store)) != 0;
    }
    boolean runsWhole =
        node instanceof Sequence
            || node.instruction() instanceof Convert
            || (node instanceof Region region
                && !Flat.holds(
                    node, part -> part instanceof Jump jump && jump.landing() == region.landing()));
    boolean steps = false;
    for (FlatNode child : runsWhole ? node.children() : List.<FlatNode>of()) {
      steps |= alwaysSteps(child, counter);
    }
    return steps;
  }

  /** A call takes only a moment if its routine has no loop and makes no call. */
  private static boolean mayTakeLong(FlatNode node) {
    return node.instruction() instanceof CallRoutine call
        ? Flat.holds(call.routine().body, part -> part instanceof Repeat || Polls.isCall(part))
        : Polls.isCall(node);
  }

  /** The test of order, such as {@code a < b}, with which each round begins, or else leaves. */
  private static @Nullable FlatNode guardOf(FlatNode round) {
    if (round instanceof Sequence) {
      return round.children().isEmpty() ? null : guardOf(round.children().get(0));
    }
    return round instanceof Branch guard
            && guard.otherwise() instanceof Jump
            && guard.condition().instruction() instanceof Compare test
            && test.relation() != Relation.EQUALS
            && test.relation() != Relation.DIFFERS
        ? guard.condition()
        : null;
  }

  /** The small constant that the store adds to its local, if that is what it does. */
  static @Nullable Long stepOf(Store store) {
    List<FlatNode> terms = store.value().children();
    return store.value().instruction() instanceof Primitive sum
            && (sum.opcode() == Opcodes.LADD || sum.opcode() == Opcodes.LSUB)
            && terms.get(0) instanceof Load load
            && load.local() == store.local()
            && Flat.valueOf(terms.get(1)) instanceof Long step
            && step >= -LARGEST_STEP
            && step <= LARGEST_STEP
        ? (sum.opcode() == Opcodes.LADD ? step : -step)
        : null;
  }

  static boolean isInvariant(FlatNode value, Repeat loop) {
    Instruction instruction = value.instruction();
    if (value instanceof Load load) {
      return !Flat.holds(
          loop, step -> step instanceof Store store && store.local() == load.local());
    }
    if (instruction instanceof Read read && read.field().layout.isStatic) {
      return !read.field().isReassigned;
    }
    return instruction instanceof Constant
        || (instruction instanceof Primitive plain
            && (plain.opcode() == Opcodes.LADD
                || plain.opcode() == Opcodes.LSUB
                || plain.opcode() == Opcodes.LMUL)
            && isInvariant(value.children().get(0), loop)
            && isInvariant(value.children().get(1), loop));
  }

  static boolean indexes(FlatNode node) {
    return node.instruction() instanceof Primitive plain
        ? plain.takes().get(0).isArray()
        : node.instruction() instanceof CallJava call
            && call.method().getParameterCount() > 1
            && call.method().getParameterTypes()[0].isArray();
  }

  private static FlatNode isSmall(FlatNode value) {
    if (Flat.valueOf(value) instanceof Long known) {
      return Flat.constant(known >= -LARGEST_LIMIT && known <= LARGEST_LIMIT);
    }
    return new Branch(
        Flat.compare(Relation.AT_LEAST, value, Flat.constant(-LARGEST_LIMIT)),
        Flat.compare(Relation.AT_MOST, value, Flat.constant(LARGEST_LIMIT)),
        Flat.constant(false),
        JvmType.BOOL);
  }
}
