package lang.core.internal.compiler.passes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Apply;
import lang.core.internal.compiler.flat.FlatNode.Branch;
import lang.core.internal.compiler.flat.FlatNode.Jump;
import lang.core.internal.compiler.flat.FlatNode.Landing;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.FlatNode.Region;
import lang.core.internal.compiler.flat.FlatNode.Repeat;
import lang.core.internal.compiler.flat.FlatNode.Store;
import lang.core.internal.compiler.flat.Instruction;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Relation;
import lang.core.internal.compiler.flat.Routine;

/**
 * The loop that stands for a circle of tail calls. One routine loops in place. Several move into a
 * new routine whose first parameter says whose turn it is, and keep only a call to it.
 */
final class TailLoop {

  private final List<Routine> members;
  private final Map<Routine, Long> numbers = new HashMap<>();
  private final Landing again = new Landing();
  private final Local turn = new Local(JvmType.LONG);

  /**
   * The loop's variables. Members share them by type, so their number stays within the JVM's limit.
   */
  private final List<Local> slots = new ArrayList<>();

  private final Map<Routine, List<Local>> slotsOf = new HashMap<>();

  TailLoop(List<Routine> members) {
    this.members = members;
    for (Routine member : members) {
      numbers.put(member, (long) numbers.size());
      slotsOf.put(
          member, members.size() == 1 ? List.copyOf(member.parameters) : share(member.parameters));
    }
  }

  /** Starts the next round as a call of {@code target}. */
  FlatNode jump(Routine target, List<FlatNode> arguments) {
    List<FlatNode> steps = new ArrayList<>();
    List<FlatNode> moves = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Local slot = slots(target).get(i);
      Local saved = new Local(slot.type);
      if (!(arguments.get(i) instanceof Load load && load.local() == slot)) {
        steps.add(new Store(saved, arguments.get(i)));
        moves.add(new Store(slot, new Load(saved)));
      }
    }
    steps.addAll(moves);
    if (members.size() > 1) {
      steps.add(new Store(turn, number(target)));
    }

    steps.add(new Jump(again, Flat.SKIP));
    return Flat.sequence(steps);
  }

  /**
   * Builds the loop, which is also to take the {@code extra} parameters, and to do the {@code
   * bookkeeping} between its rounds. It yields any new routine.
   */
  List<Routine> close(List<Local> extra, FlatNode bookkeeping) {
    Routine first = members.get(0);
    if (members.size() == 1) {
      first.body = looping(first.body, first.result, bookkeeping);
      return List.of();
    }
    Routine merged = new Routine(first.name + "_loop", null);
    merged.parameters.add(turn);
    merged.parameters.addAll(slots);
    merged.parameters.addAll(extra);
    merged.result = first.result;
    merged.body = looping(dispatch(0, members.size()), merged.result, bookkeeping);
    for (Routine member : members) {
      List<FlatNode> operands = new ArrayList<>(List.of(number(member)));
      for (Local slot : slots) {
        int index = slots(member).indexOf(slot);
        operands.add(index < 0 ? Flat.zero(slot.type) : new Load(member.parameters.get(index)));
      }
      for (Local local : extra) {
        operands.add(new Load(local));
      }
      member.body =
          new Apply(new Instruction.CallRoutine(merged, false, null), operands, merged.result);
    }
    return List.of(merged);
  }

  private FlatNode looping(FlatNode body, JvmType result, FlatNode bookkeeping) {
    Landing done = new Landing();
    FlatNode round =
        new Region(again, body.type() == JvmType.NEVER ? body : new Jump(done, body), JvmType.VOID);
    return new Region(
        done,
        new Repeat(bookkeeping instanceof Store ? Flat.sequence(round, bookkeeping) : round),
        result);
  }

  /** A binary search for the member whose turn it is. */
  private FlatNode dispatch(int from, int to) {
    Routine member = members.get(from);
    if (to - from > 1) {
      int middle = (from + to) / 2;
      return new Branch(
          Flat.compare(Relation.BELOW, new Load(turn), Flat.constant((long) middle)),
          dispatch(from, middle),
          dispatch(middle, to),
          member.result);
    }
    List<FlatNode> steps = new ArrayList<>();
    for (int i = 0; i < member.parameters.size(); i++) {
      steps.add(new Store(member.parameters.get(i), new Load(slots(member).get(i))));
    }
    steps.add(member.body);
    return Flat.sequence(steps);
  }

  private List<Local> share(List<Local> parameters) {
    List<Local> taken = new ArrayList<>();
    for (Local parameter : parameters) {
      Local slot =
          slots.stream()
              .filter(free -> free.type == parameter.type && !taken.contains(free))
              .findFirst()
              .orElse(null);
      if (slot == null) {
        slot = new Local(parameter.type);
        slots.add(slot);
      }
      taken.add(slot);
    }
    return taken;
  }

  private List<Local> slots(Routine member) {
    return requireNonNull(slotsOf.get(member));
  }

  private FlatNode number(Routine member) {
    return Flat.constant(requireNonNull(numbers.get(member)));
  }
}
