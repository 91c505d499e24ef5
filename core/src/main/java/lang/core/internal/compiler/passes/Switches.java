package lang.core.internal.compiler.passes;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Branch;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.Instruction.Compare;
import lang.core.internal.compiler.flat.Instruction.Convert;
import lang.core.internal.compiler.flat.Instruction.Primitive;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Origins;
import lang.core.internal.compiler.flat.Relation;
import lang.core.internal.compiler.flat.Routine;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Turns a chain of tests of one number into a switch, which takes one jump however long the chain
 * is.
 *
 * <pre>
 * n == 1 ? a : n == 2 ? b : ... : z    becomes    switch (n fits an int ? n : no label) { 1: a; 2: b; ...; default: z }
 * </pre>
 */
public final class Switches {
  /** The key of a number that is no {@code int}. No case has it. */
  private static final int NO_LABEL = Integer.MIN_VALUE;

  private final int shortest;
  private final int longest;
  private final Origins origins;

  /** A chain of more than {@code longest} tests becomes several switches. */
  public Switches(int shortest, int longest, Origins origins) {
    this.longest = longest;
    this.shortest = shortest;
    this.origins = origins;
  }

  public void apply(List<Routine> routines) {
    for (Routine routine : routines) {
      routine.body = origins.derived(routine.body, rewrite(routine.body));
    }
  }

  private FlatNode rewrite(FlatNode node) {
    if (!(node instanceof Branch first) || labelOf(first) == null) {
      return origins.map(node, this::rewrite);
    }
    Load number = (Load) first.condition().children().get(0);
    SortedMap<Integer, FlatNode> cases = new TreeMap<>();
    FlatNode rest = node;
    while (cases.size() < longest
        && unwrapped(rest) instanceof Branch test
        && labelOf(test) != null
        && Flat.localOf(test.condition().children().get(0)) == number.local()) {
      cases.putIfAbsent(labelOf(test), Flat.convert(test.then(), node.type()));
      rest = test.otherwise();
    }
    if (cases.size() < shortest) {
      return origins.map(node, this::rewrite);
    }
    List<FlatNode> children = new ArrayList<>(List.of(key(number)));
    for (FlatNode arm : cases.values()) {
      children.add(origins.derived(arm, rewrite(arm)));
    }
    children.add(origins.derived(rest, rewrite(Flat.convert(rest, node.type()))));
    return new FlatNode.Switch(List.copyOf(cases.keySet()), children, node.type());
  }

  /**
   * An inner test may have its value boxed or dropped. Each of its arms is then converted instead.
   */
  private static FlatNode unwrapped(FlatNode node) {
    return node.instruction() instanceof Convert
            && (node.type() == JvmType.REF || node.type() == JvmType.VOID)
        ? node.children().get(0)
        : node;
  }

  /** The whole number with which the branch compares a local, if it does. */
  private static @Nullable Integer labelOf(Branch branch) {
    List<FlatNode> operands = branch.condition().children();
    return branch.condition().instruction() instanceof Compare test
            && test.relation() == Relation.EQUALS
            && operands.get(0) instanceof Load local
            && (local.type() == JvmType.LONG || local.type() == JvmType.DOUBLE)
            && Flat.valueOf(operands.get(1)) instanceof Number label
            && label.doubleValue() == label.intValue()
            && label.intValue() != NO_LABEL
        ? label.intValue()
        : null;
  }

  private static FlatNode key(Load number) {
    boolean isLong = number.type() == JvmType.LONG;
    FlatNode narrow =
        Flat.apply(
            new Primitive(
                isLong ? Opcodes.L2I : Opcodes.D2I, List.of(isLong ? long.class : double.class)),
            JvmType.INT,
            number);
    FlatNode wide =
        Flat.apply(
            new Primitive(isLong ? Opcodes.I2L : Opcodes.I2D, List.of(int.class)),
            number.type(),
            narrow);
    return new Branch(
        Flat.compare(Relation.EQUALS, wide, number), narrow, Flat.constant(NO_LABEL), JvmType.INT);
  }
}
