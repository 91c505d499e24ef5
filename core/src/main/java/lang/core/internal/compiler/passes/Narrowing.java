package lang.core.internal.compiler.passes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Jump;
import lang.core.internal.compiler.flat.FlatNode.Landing;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.FlatNode.Region;
import lang.core.internal.compiler.flat.FlatNode.Repeat;
import lang.core.internal.compiler.flat.FlatNode.Store;
import lang.core.internal.compiler.flat.Instruction.Convert;
import lang.core.internal.compiler.flat.Instruction.Primitive;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Origins;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Makes the copy of a loop that counts, and adds up its indexes, in 32 bits. */
final class Narrowing {
  /**
   * The 32-bit locals of the copy, with the values that they take before it, which must be small.
   */
  final Map<Local, FlatNode> inputs = new LinkedHashMap<>();

  private final Repeat loop;
  private final Local wide;
  private final Local narrow;
  private final FlatNode test;
  private final FlatNode narrowTest;
  private final Origins origins;
  private final Map<Landing, Landing> landings = new HashMap<>();

  Narrowing(
      Repeat loop, Local wide, Local narrow, FlatNode test, FlatNode narrowTest, Origins origins) {
    this.loop = loop;
    this.wide = wide;
    this.narrow = narrow;
    this.test = test;
    this.narrowTest = narrowTest;
    this.origins = origins;
  }

  @SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity.
  FlatNode rewrite(FlatNode node) {
    if (node == test) {
      return narrowTest;
    }
    if (node instanceof Region region) {
      Landing copy = new Landing();
      landings.put(region.landing(), copy);
      return new Region(
          copy, origins.derived(region.body(), rewrite(region.body())), region.type());
    }
    if (node instanceof Jump jump) {
      Landing inside = landings.get(jump.landing());
      return inside != null ? new Jump(inside, rewrite(jump.value())) : leaving(jump);
    }
    if (Flat.localOf(node) == wide) {
      return node instanceof Store store
          ? new Store(
              narrow,
              sum(
                  Opcodes.IADD,
                  new Load(narrow),
                  Flat.constant(requireNonNull(Counters.stepOf(store)))))
          : counter();
    }
    FlatNode copy = origins.map(node, Counters.indexes(node) ? this::index : this::rewrite);
    return copy.instruction() instanceof Convert
        ? Flat.convert(copy.children().get(0), copy.type())
        : copy;
  }

  /** An operand of an array's operation, in 32 bits if it is the counter with an offset. */
  private FlatNode index(FlatNode node) {
    FlatNode narrowed = offset(node, 2);
    return narrowed == null ? rewrite(node) : Flat.convert(narrowed, JvmType.LONG);
  }

  private @Nullable FlatNode offset(FlatNode node, int mostTerms) {
    if (node instanceof Load load) {
      return load.local() == wide ? origins.derived(node, new Load(narrow)) : null;
    }
    if (mostTerms == 0
        || !(node.instruction() instanceof Primitive plain)
        || (plain.opcode() != Opcodes.LADD && plain.opcode() != Opcodes.LSUB)) {
      return null;
    }
    boolean fixedFirst = Counters.isInvariant(node.children().get(0), loop);
    FlatNode fixed = node.children().get(fixedFirst ? 0 : 1);
    FlatNode moving =
        Counters.isInvariant(fixed, loop)
            ? offset(node.children().get(fixedFirst ? 1 : 0), mostTerms - 1)
            : null;
    if (moving == null) {
      return null;
    }
    Local input = new Local(JvmType.INT);
    inputs.put(input, fixed);
    int opcode = plain.opcode() == Opcodes.LADD ? Opcodes.IADD : Opcodes.ISUB;
    return fixedFirst ? sum(opcode, new Load(input), moving) : sum(opcode, moving, new Load(input));
  }

  /** The code after the loop reads the wide counter. */
  private FlatNode leaving(Jump jump) {
    List<FlatNode> steps = new ArrayList<>();
    FlatNode result = Flat.kept(rewrite(jump.value()), steps);
    steps.add(new Store(wide, counter()));
    steps.add(new Jump(jump.landing(), result));
    return Flat.sequence(steps);
  }

  private FlatNode counter() {
    return Flat.convert(new Load(narrow), JvmType.LONG);
  }

  private static FlatNode sum(int opcode, FlatNode left, FlatNode right) {
    return Flat.apply(
        new Primitive(opcode, List.of(int.class, int.class)),
        JvmType.INT,
        left,
        Flat.convert(right, JvmType.INT));
  }
}
