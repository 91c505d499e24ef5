package lang.core.internal.compiler.emit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.Routine;

/**
 * Gives each local of a routine a slot of the JVM's frame, and takes it back after its last use.
 * Small frames let recursion go deep, and low slots have short instructions.
 */
final class LocalSlots {
  private static final class Life {
    int usesLeft;
    int slot = -1;

    /** How many loops were open at its first use. */
    int loops;
  }

  private final Map<Local, Life> lives = new HashMap<>();
  private final BitSet taken = new BitSet();

  /** For each open loop, the older locals that its next round still needs. */
  private final List<List<Local>> loops = new ArrayList<>();

  LocalSlots(Routine routine) {
    for (Local parameter : routine.parameters) {
      // Stack traces and the JIT expect the receiver to stay where it is.
      life(parameter).usesLeft = Integer.MAX_VALUE / 2;
      use(parameter);
    }
    count(routine.body);
  }

  /** Announces uses of a local that is not in the tree. */
  void expect(Local local, int uses) {
    life(local).usesLeft += uses;
  }

  /** The slot for the next use of the local, in the order of the code. */
  int use(Local local) {
    Life life = life(local);
    if (life.slot < 0) {
      life.slot = taken.nextClearBit(0);
      while (width(local) == 2 && taken.get(life.slot + 1)) {
        life.slot = taken.nextClearBit(life.slot + 1);
      }
      taken.set(life.slot, life.slot + width(local));
      life.loops = loops.size();
    }
    if (--life.usesLeft == 0) {
      if (loops.size() > life.loops) {
        loops.get(life.loops).add(local);
      } else {
        free(local);
      }
    }
    return life.slot;
  }

  void enterLoop() {
    loops.add(new ArrayList<>());
  }

  void leaveLoop() {
    for (Local local : loops.remove(loops.size() - 1)) {
      free(local);
    }
  }

  private void count(FlatNode node) {
    Local local = Flat.localOf(node);
    if (local != null) {
      life(local).usesLeft++;
    }
    for (FlatNode child : node.children()) {
      count(child);
    }
  }

  private void free(Local local) {
    taken.clear(life(local).slot, life(local).slot + width(local));
  }

  private Life life(Local local) {
    Life life = lives.get(local);
    if (life == null) {
      life = new Life();
      lives.put(local, life);
    }
    return life;
  }

  private static int width(Local local) {
    return Descriptors.of(local.type).getSize();
  }
}
