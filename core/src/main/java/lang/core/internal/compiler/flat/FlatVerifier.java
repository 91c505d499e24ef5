package lang.core.internal.compiler.flat;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.internal.compiler.flat.FlatNode.Apply;
import lang.core.internal.compiler.flat.FlatNode.Branch;
import lang.core.internal.compiler.flat.FlatNode.Jump;
import lang.core.internal.compiler.flat.FlatNode.Landing;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.FlatNode.Region;
import lang.core.internal.compiler.flat.FlatNode.Repeat;
import lang.core.internal.compiler.flat.FlatNode.Sequence;
import lang.core.internal.compiler.flat.FlatNode.Store;
import lang.core.internal.compiler.flat.FlatNode.TryCatch;
import lang.core.internal.compiler.flat.Instruction.Allocate;
import lang.core.internal.compiler.flat.Instruction.CallJava;
import lang.core.internal.compiler.flat.Instruction.CallRoutine;
import lang.core.internal.compiler.flat.Instruction.CallUnboxed;
import lang.core.internal.compiler.flat.Instruction.Compare;
import lang.core.internal.compiler.flat.Instruction.Constant;
import lang.core.internal.compiler.flat.Instruction.Convert;
import lang.core.internal.compiler.flat.Instruction.Primitive;
import lang.core.internal.compiler.flat.Instruction.Read;
import lang.core.internal.compiler.flat.Instruction.Write;

/** The invariants of the flat tree, as code. */
public final class FlatVerifier {
  private final Set<Routine> routines;
  private final Routine routine;
  private final String pass;
  private final Set<Local> stored = new HashSet<>();
  private final Map<Landing, JvmType> open = new HashMap<>();

  private FlatVerifier(Set<Routine> routines, Routine routine, String pass) {
    this.routines = routines;
    this.routine = routine;
    this.pass = pass;
  }

  /** Fails, and names the {@code pass} that made the routines, if they break a rule. */
  public static void verify(List<Routine> routines, String pass) {
    Set<Routine> all = new HashSet<>(routines);
    for (Routine routine : routines) {
      FlatVerifier verifier = new FlatVerifier(all, routine, pass);
      verifier.stored.addAll(routine.parameters);
      verifier.visit(routine.body);
      verifier.fits(routine.body, routine.result, routine.body);
    }
  }

  private void visit(FlatNode node) {
    if (node instanceof Region region) {
      require(open.put(region.landing(), region.type()) == null, "a landing ends one region", node);
    }
    if (node instanceof TryCatch guard) {
      stored.add(guard.caught());
    }
    for (FlatNode child : node.children()) {
      visit(child);
    }
    if (node instanceof Load load) {
      require(stored.contains(load.local()), "a local is stored before it is loaded", node);
    } else if (node instanceof Store store) {
      stored.add(store.local());
      require(holdsValues(store.local().type), "a local has a type with values", node);
      fits(store.value(), store.local().type, node);
    } else if (node instanceof Sequence) {
      List<FlatNode> steps = node.children();
      fits(steps.isEmpty() ? Flat.SKIP : steps.get(steps.size() - 1), node.type(), node);
    } else if (node instanceof Branch branch) {
      takes(node, List.of(JvmType.BOOL, branch.type(), branch.type()));
    } else if (node instanceof FlatNode.Switch choice) {
      List<JvmType> types = new ArrayList<>(List.of(JvmType.INT));
      types.addAll(Collections.nCopies(choice.labels().size() + 1, choice.type()));
      takes(node, types);
    } else if (node instanceof TryCatch guard) {
      takes(node, List.of(guard.type(), guard.type()));
    } else if (node instanceof Repeat repeat) {
      fits(repeat.body(), JvmType.VOID, node);
    } else if (node instanceof Region region) {
      fits(region.body(), requireNonNull(open.remove(region.landing())), node);
    } else if (node instanceof Jump jump) {
      require(open.containsKey(jump.landing()), "a jump is inside its region", node);
      fits(jump.value(), requireNonNull(open.get(jump.landing())), node);
    } else {
      apply((Apply) node);
    }
  }

  private void apply(Apply node) {
    Instruction instruction = node.instruction();
    List<FlatNode> operands = node.children();
    if (instruction instanceof CallJava call) {
      takesClasses(node, List.of(call.method().getParameterTypes()));
      yields(node, JvmType.of(call.method().getReturnType()));
    } else if (instruction instanceof Primitive plain) {
      takesClasses(node, plain.takes());
    } else if (instruction instanceof CallRoutine call) {
      require(
          routines.contains(call.routine()), "a routine that is called is in the program", node);
      takes(node, call.routine().parameters.stream().map(parameter -> parameter.type).toList());
      yields(node, call.routine().result);
    } else if (instruction instanceof Compare) {
      takes(node, Collections.nCopies(2, operands.get(0).type()));
      yields(node, JvmType.BOOL);
    } else if (instruction instanceof Convert) {
      require(
          operands.size() == 1 && operands.get(0).type() != JvmType.VOID,
          "one value is converted",
          node);
    } else if (instruction instanceof Read read) {
      takes(node, read.field().layout.isStatic ? List.of() : List.of(JvmType.REF));
      yields(node, read.field().type);
    } else if (instruction instanceof Write write) {
      JvmType type = write.field().type;
      takes(node, write.field().layout.isStatic ? List.of(type) : List.of(JvmType.REF, type));
    } else if (instruction instanceof CallUnboxed call) {
      List<JvmType> types = new ArrayList<>(call.signature().parameters);
      types.add(0, JvmType.REF);
      takes(node, types);
      yields(node, call.signature().result);
    } else if (instruction instanceof Instruction.WriteSlot) {
      takes(
          node,
          List.of(
              JvmType.REF,
              operands.get(1).type() == JvmType.DOUBLE ? JvmType.DOUBLE : JvmType.REF));
    } else if (instruction instanceof Constant
        || instruction instanceof Instruction.Mark
        || instruction instanceof Allocate) {
      takes(node, List.of());
    } else {
      // The others begin with an object. After it, a closure takes objects and a chain.
      fits(operands.get(0), JvmType.REF, node);
      for (int i = 1; i < operands.size(); i++) {
        boolean isChain = i == 1 && operands.get(i).type() == JvmType.LONG;
        fits(operands.get(i), isChain ? JvmType.LONG : JvmType.REF, node);
      }
    }
  }

  private void takesClasses(FlatNode node, List<Class<?>> classes) {
    takes(
        node,
        classes.stream().map(type -> type.isPrimitive() ? JvmType.of(type) : JvmType.REF).toList());
  }

  private void takes(FlatNode node, List<JvmType> types) {
    require(node.children().size() == types.size(), "a node has its number of operands", node);
    for (int i = 0; i < types.size(); i++) {
      fits(node.children().get(i), types.get(i), node);
    }
  }

  private void yields(FlatNode node, JvmType type) {
    require(node.type() == type, "a node has its instruction's type", node);
  }

  private void fits(FlatNode value, JvmType wanted, FlatNode user) {
    if (value.type() != wanted && value.type() != JvmType.NEVER) {
      require(
          false,
          "a value has the type that is wanted, here " + wanted + " and not " + value.type(),
          user);
    }
  }

  private void require(boolean holds, String rule, FlatNode node) {
    if (!holds) {
      throw new IllegalStateException(
          pass
              + " broke the rule that "
              + rule
              + ", in "
              + routine.name
              + ": "
              + FlatPrinter.print(node));
    }
  }

  private static boolean holdsValues(JvmType type) {
    return type != JvmType.VOID && type != JvmType.NEVER;
  }
}
