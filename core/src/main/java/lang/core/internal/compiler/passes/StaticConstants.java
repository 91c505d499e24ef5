package lang.core.internal.compiler.passes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.internal.compiler.flat.ClassLayout;
import lang.core.internal.compiler.flat.ClassLayout.Field;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.Instruction.Read;
import lang.core.internal.compiler.flat.Instruction.Write;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Origins;
import lang.core.internal.compiler.flat.Routine;

/**
 * Makes constants of the top-level variables that get just one value. HotSpot folds only a {@code
 * static final} field, and then knows an array's length and an object's class. Only a class's
 * initialiser can set such a field. So each variable gets a holder class, which copies it, and
 * which is initialised as soon as the variable has its value.
 *
 * <pre>
 * Globals.x = v; ... Globals.x ...    becomes    Globals.x = v; Holder.x; ... Holder.x ...
 * </pre>
 */
public final class StaticConstants {
  private final Map<Field, Field> holders = new HashMap<>();

  /** A class costs start-up time, so only so many variables get one. */
  private final int most;

  private final Origins origins;

  private StaticConstants(int most, Origins origins) {
    this.most = most;
    this.origins = origins;
  }

  /**
   * The first routine is the program's body. The first {@code most} write-once statics that the
   * others read become constants.
   */
  public static void apply(List<Routine> routines, int most, Origins origins) {
    StaticConstants constants = new StaticConstants(most, origins);
    for (Routine routine : routines.subList(1, routines.size())) {
      constants.choose(routine.body);
    }
    for (Routine routine : constants.holders.isEmpty() ? List.<Routine>of() : routines) {
      routine.body = origins.derived(routine.body, constants.rewrite(routine.body));
    }
  }

  private void choose(FlatNode node) {
    if (node.instruction() instanceof Read read && holders.size() < most) {
      Field field = read.field();
      if (field.layout.isStatic
          && !field.isReassigned
          && !field.holdsKnownFunction
          && !holders.containsKey(field)) {
        Field holder = new ClassLayout("Constant", Object.class, true).add(field.name, field.type);
        holder.isReassigned = false;
        holder.initialisedFrom = field;
        holders.put(field, holder);
      }
    }
    for (FlatNode child : node.children()) {
      choose(child);
    }
  }

  private FlatNode rewrite(FlatNode original) {
    FlatNode node = origins.map(original, this::rewrite);
    if (node.instruction() instanceof Read read && holders.containsKey(read.field())) {
      return Flat.read(holders.get(read.field()));
    }
    // The discarded read after the write forces the holder class to initialise.
    return node.instruction() instanceof Write write && holders.containsKey(write.field())
        ? Flat.sequence(node, Flat.convert(Flat.read(holders.get(write.field())), JvmType.VOID))
        : node;
  }
}
