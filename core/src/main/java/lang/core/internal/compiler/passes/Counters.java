package lang.core.internal.compiler.passes;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Apply;
import lang.core.internal.compiler.flat.FlatNode.Branch;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.FlatNode.Repeat;
import lang.core.internal.compiler.flat.FlatNode.Sequence;
import lang.core.internal.compiler.flat.FlatNode.Store;
import lang.core.internal.compiler.flat.Instruction.CallJava;
import lang.core.internal.compiler.flat.Instruction.Compare;
import lang.core.internal.compiler.flat.Instruction.Opcode;
import lang.core.internal.compiler.flat.Routine;
import lang.core.internal.compiler.infer.Idioms;
import lang.core.ir.Type;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Keeps loop counters in 32 bits, because HotSpot drops bounds checks only in loops over an {@code
 * int}. A counter is only ever set to a small constant, or stepped after its own loop has tested it
 * against one. A routine is too short to take enough steps between two tests to overflow.
 */
public final class Counters {
  private static final long LARGEST_CONSTANT = 1 << 30;
  private static final long LARGEST_STEP = 1 << 10;

  /** To the JVM, a boolean local is an int. */
  private static final Type INT = Type.BOOL;

  /** The 32-bit local that stands for each counter. */
  private final Map<Local, Local> narrowed = new HashMap<>();

  private final Set<Local> unbounded = new HashSet<>();

  private Counters() {}

  /** Runs after splitting, which would move an int into a boolean field. */
  public static void narrow(Routine routine) {
    Counters counters = new Counters();
    counters.unbounded.addAll(routine.parameters);
    counters.survey(routine.body, Set.of());
    counters.narrowed.keySet().removeAll(counters.unbounded);
    if (!counters.narrowed.isEmpty()) {
      routine.body = counters.rewrite(routine.body);
    }
  }

  /** {@code tested} holds the locals that this round of the innermost loop has tested by now. */
  private void survey(FlatNode node, Set<Local> tested) {
    if (node instanceof Repeat repeat) {
      surveyRound(repeat.body(), new HashSet<>());
      return;
    }
    if (node instanceof Store store
        && !isWithin(store.value(), LARGEST_CONSTANT)
        && !(tested.contains(store.local()) && isStep(store))) {
      unbounded.add(store.local());
    }
    for (FlatNode child : node.children()) {
      survey(child, tested);
    }
  }

  private void surveyRound(FlatNode step, Set<Local> tested) {
    if (step instanceof Sequence) {
      for (FlatNode inner : step.children()) {
        surveyRound(inner, tested);
      }
      return;
    }
    survey(step, tested);
    if (step instanceof Branch guard && guard.otherwise().type() == Type.NEVER) {
      Local counter = testedBy(Flat.plainCondition(guard.condition()));
      if (counter != null) {
        tested.add(counter);
        narrowed.put(counter, new Local(INT));
      }
    }
  }

  private FlatNode rewrite(FlatNode node) {
    Local compared = narrowed.get(testedBy(node));
    if (compared != null
        && node instanceof Apply apply
        && apply.instruction() instanceof Compare test) {
      int jump = test.jumpIfFalse() == Opcodes.IFGE ? Opcodes.IF_ICMPGE : Opcodes.IF_ICMPGT;
      return Flat.apply(
          new Compare(Opcodes.NOP, jump),
          Type.BOOL,
          new Load(compared),
          toInt(node.children().get(1)));
    }
    Local local = narrowed.get(Flat.localOf(node));
    if (local == null) {
      return node.map(this::rewrite);
    }
    return node instanceof Store store
        ? new Store(local, toInt(rewrite(store.value())))
        : Flat.apply(new Opcode(Opcodes.I2L), Type.LONG, new Load(local));
  }

  /** The local, if the node is {@code local < constant} or {@code local <= constant}. */
  private static @Nullable Local testedBy(FlatNode node) {
    return node instanceof Apply apply
            && apply.instruction() instanceof Compare test
            && (test.jumpIfFalse() == Opcodes.IFGE || test.jumpIfFalse() == Opcodes.IFGT)
            && isWithin(node.children().get(1), LARGEST_CONSTANT)
            && node.children().get(0) instanceof Load load
        ? load.local()
        : null;
  }

  private static boolean isStep(Store store) {
    return store.value() instanceof Apply apply
        && apply.instruction() instanceof CallJava call
        && Idioms.isSum(call.method())
        && apply.children().get(0) instanceof Load load
        && load.local() == store.local()
        && isWithin(apply.children().get(1), LARGEST_STEP);
  }

  private static boolean isWithin(FlatNode node, long largest) {
    return Flat.valueOf(node) instanceof Long value && value >= 0 && value <= largest;
  }

  private static FlatNode toInt(FlatNode value) {
    return Flat.apply(new Opcode(Opcodes.L2I), INT, value);
  }
}
