package lang.core.internal.compiler.emit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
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
import lang.core.internal.compiler.flat.FlatNode.Sequence;
import lang.core.internal.compiler.flat.FlatNode.Store;
import lang.core.internal.compiler.flat.FlatNode.TryCatch;
import lang.core.internal.compiler.flat.Instruction.Compare;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Origins;
import lang.core.internal.compiler.flat.Routine;
import lang.core.internal.runtime.ClassImage;
import lang.core.internal.runtime.Site;
import lang.core.source.Span;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the control flow of one routine. Code after a jump is written too; ASM blanks it out. */
final class MethodWriter {
  /** An open region: its end, and how many operands were waiting when it began. */
  private record Open(Label end, int depth) {}

  /** The method's part of {@link ClassImage#origins}. */
  final NavigableMap<Integer, Span> spans = new TreeMap<>();

  private final Origins origins;
  private final MethodVisitor code;
  private final InstructionWriter instructions;
  private final Routine routine;
  private final LocalSlots slots;
  private final boolean hasGuards;
  private final Map<Landing, Open> regions = new HashMap<>();

  /** The operands on the JVM's stack, which a jump from the middle of an expression must drop. */
  private final List<JvmType> waiting = new ArrayList<>();

  /** What the code that is being written stands for. */
  private Span span;

  MethodWriter(ClassFile file, MethodVisitor code, Routine routine) {
    this.origins = file.linker.origins;
    this.span = routine.span;
    this.routine = routine;
    this.hasGuards = Flat.holds(routine.body, TryCatch.class::isInstance);
    this.slots = new LocalSlots(routine);
    this.code = code;
    this.instructions = new InstructionWriter(file, code);
  }

  /** Writes the routine, and yields the places of its calls by offset. */
  NavigableMap<Integer, Site> write() {
    if (!origins.isEmpty()) {
      spans.put(-1, span);
    }
    write(routine.body);
    code.visitInsn(Descriptors.of(routine.result).getOpcode(Opcodes.IRETURN));
    code.visitMaxs(0, 0);
    return instructions.sites;
  }

  private void write(FlatNode node) {
    Span outer = span;
    moveTo(origins.of(node, outer));
    writeByKind(node);
    moveTo(outer);
  }

  /** Notes that the code from here on stands for another part of the source. */
  @SuppressWarnings("ReferenceEquality") // An ordinary run has one span, and compares no more.
  private void moveTo(Span next) {
    if (next != span) {
      span = next;
      Label here = new Label();
      code.visitLabel(here);
      spans.put(here.getOffset(), next);
    }
  }

  private void writeByKind(FlatNode node) {
    if (node instanceof Load load) {
      access(load.local(), Opcodes.ILOAD);
    } else if (node instanceof Store store) {
      write(store.value());
      access(store.local(), Opcodes.ISTORE);
    } else if (node.instruction() instanceof Compare) {
      write(new Branch(node, Flat.constant(true), Flat.constant(false), JvmType.BOOL));
    } else if (node instanceof Apply apply) {
      operands(apply);
      instructions.write(apply);
    } else if (node instanceof Sequence sequence) {
      sequence(sequence.children());
    } else if (node instanceof Branch branch) {
      branch(branch, this::write);
    } else if (node instanceof FlatNode.Switch choice) {
      choose(choice);
    } else if (node instanceof Repeat repeat) {
      Label start = new Label();
      code.visitLabel(start);
      slots.enterLoop();
      write(repeat.body());
      slots.leaveLoop();
      code.visitJumpInsn(Opcodes.GOTO, start);
    } else if (node instanceof TryCatch guard) {
      guard(guard);
    } else if (node instanceof Region region) {
      Open open = new Open(new Label(), waiting.size());
      regions.put(region.landing(), open);
      write(region.body());
      code.visitLabel(open.end());
    } else {
      jump((Jump) node);
    }
  }

  /** HotSpot makes a jump table of a lookupswitch too, where its labels are dense. */
  private void choose(FlatNode.Switch choice) {
    int count = choice.labels().size();
    int[] keys = new int[count];
    Label[] cases = new Label[count + 1];
    for (int i = 0; i <= count; i++) {
      cases[i] = new Label();
    }
    Arrays.setAll(keys, choice.labels()::get);
    write(choice.children().get(0));
    code.visitLookupSwitchInsn(cases[count], keys, Arrays.copyOf(cases, count));
    Label end = new Label();
    for (int i = 0; i <= count; i++) {
      FlatNode arm = choice.children().get(i + 1);
      code.visitLabel(cases[i]);
      write(arm);
      if (i < count && arm.type() != JvmType.NEVER) {
        code.visitJumpInsn(Opcodes.GOTO, end);
      }
    }
    code.visitLabel(end);
  }

  private void guard(TryCatch guard) {
    Label start = new Label();
    Label handler = new Label();
    Label end = new Label();
    code.visitLabel(start);
    write(guard.body());
    code.visitJumpInsn(Opcodes.GOTO, end);
    code.visitLabel(handler);
    // After the body, so that the JVM tries the handlers inside it first.
    instructions.guard(start, handler, handler);
    access(guard.caught(), Opcodes.ISTORE);
    write(guard.handler());
    code.visitLabel(end);
  }

  /** A handler starts with an empty stack, so no operand may wait there while a guard runs. */
  private List<FlatNode> unstacked(List<FlatNode> operands) {
    if (!hasGuards
        || operands.stream()
            .skip(1)
            .noneMatch(operand -> Flat.holds(operand, TryCatch.class::isInstance))) {
      return operands;
    }
    List<FlatNode> loads = new ArrayList<>();
    for (FlatNode operand : operands) {
      Local local = new Local(operand.type());
      slots.expect(local, 2);
      write(new Store(local, operand));
      loads.add(new Load(local));
    }
    return loads;
  }

  private void operands(Apply apply) {
    int depth = waiting.size();
    for (FlatNode operand : unstacked(apply.children())) {
      write(operand);
      instructions.cast(apply.instruction(), waiting.size() - depth);
      waiting.add(operand.type());
    }
    waiting.subList(depth, waiting.size()).clear();
  }

  private void sequence(List<FlatNode> steps) {
    for (int i = 0; i < steps.size(); i++) {
      write(steps.get(i));
      if (i < steps.size() - 1) {
        instructions.drop(steps.get(i).type());
      }
    }
  }

  private void branch(Branch branch, Consumer<FlatNode> arm) {
    if (isNothing(branch.then())
        && branch.otherwise() instanceof Jump jump
        && isNothing(jump.value())
        && waiting.size() == requireNonNull(regions.get(jump.landing())).depth()) {
      // The test of a loop, which HotSpot knows best as a single jump.
      jumpIf(branch.condition(), false, requireNonNull(regions.get(jump.landing())).end());
      return;
    }
    Label otherwise = new Label();
    Label end = new Label();
    jumpIf(branch.condition(), false, otherwise);
    arm.accept(branch.then());
    boolean hasElse = !isNothing(branch.otherwise());
    if (hasElse && branch.then().type() != JvmType.NEVER) {
      code.visitJumpInsn(Opcodes.GOTO, end);
    }
    code.visitLabel(otherwise);
    arm.accept(branch.otherwise());
    code.visitLabel(end);
  }

  /**
   * Jumps if the condition is {@code wanted}. It writes {@code &&}, {@code ||} and {@code !} as
   * jumps, without making their values.
   */
  private void jumpIf(FlatNode condition, boolean wanted, Label target) {
    Span outer = span;
    moveTo(origins.of(condition, outer));
    if (condition instanceof Sequence sequence && sequence.children().size() > 1) {
      List<FlatNode> steps = sequence.children();
      write(Flat.convert(Flat.sequence(steps.subList(0, steps.size() - 1)), JvmType.VOID));
      jumpIf(steps.get(steps.size() - 1), wanted, target);
    } else if (condition instanceof Apply apply && apply.instruction() instanceof Compare compare) {
      operands(apply);
      instructions.jumpIf(compare.relation(), wanted, apply.children().get(0).type(), target);
    } else if (condition instanceof Branch branch) {
      jumpIf(branch, wanted, target);
    } else if (Flat.valueOf(condition) instanceof Boolean known) {
      if (known == wanted) {
        code.visitJumpInsn(Opcodes.GOTO, target);
      }
    } else {
      write(condition);
      code.visitJumpInsn(wanted ? Opcodes.IFNE : Opcodes.IFEQ, target);
    }
    moveTo(outer);
  }

  /**
   * An arm that is a constant needs no code of its own: the test goes straight to where that arm
   * would.
   */
  private void jumpIf(Branch choice, boolean wanted, Label target) {
    boolean isThenKnown = Flat.valueOf(choice.then()) != null;
    FlatNode other = isThenKnown ? choice.otherwise() : choice.then();
    if (!(Flat.valueOf(isThenKnown ? choice.then() : choice.otherwise())
        instanceof Boolean known)) {
      branch(choice, arm -> jumpIf(arm, wanted, target));
    } else if (Boolean.valueOf(!known).equals(Flat.valueOf(other))) {
      jumpIf(choice.condition(), isThenKnown == (known == wanted), target);
    } else {
      Label past = new Label();
      jumpIf(choice.condition(), isThenKnown, known == wanted ? target : past);
      jumpIf(other, wanted, target);
      code.visitLabel(past);
    }
  }

  private static boolean isNothing(FlatNode node) {
    return node instanceof Sequence && node.children().isEmpty();
  }

  private void jump(Jump jump) {
    Open region = requireNonNull(regions.get(jump.landing()));
    write(jump.value());
    if (waiting.size() > region.depth()) {
      Local value = new Local(jump.value().type());
      slots.expect(value, 2);
      access(value, Opcodes.ISTORE);
      for (int i = waiting.size() - 1; i >= region.depth(); i--) {
        instructions.drop(waiting.get(i));
      }
      access(value, Opcodes.ILOAD);
    }
    code.visitJumpInsn(Opcodes.GOTO, region.end());
  }

  private void access(Local local, int opcode) {
    if (Descriptors.of(local.type).getSize() > 0) {
      code.visitVarInsn(Descriptors.of(local.type).getOpcode(opcode), slots.use(local));
    }
    if (hasGuards && opcode == Opcodes.ISTORE) {
      // ASM tells a handler of the locals' types only at labels. It adds one after each store
      // itself, but only
      // once it has been shown a handler, and ours come after their bodies.
      code.visitLabel(new Label());
    }
  }
}
