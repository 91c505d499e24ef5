package lang.core.internal.compiler.passes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.internal.compiler.flat.ClassLayout;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.FlatNode.Store;
import lang.core.internal.compiler.flat.FlatNode.TryCatch;
import lang.core.internal.compiler.flat.Instruction;
import lang.core.internal.compiler.flat.JvmNames;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Origins;
import lang.core.internal.compiler.flat.Routine;

/** The object that holds the locals which the parts of a split routine have in common. */
final class Frame {
  private final Local pointer;
  private final ClassLayout layout;
  private final Origins origins;
  private final Map<Local, Routine> firstUser = new HashMap<>();
  private final Map<Local, ClassLayout.Field> fields = new HashMap<>();

  private Frame(String name, Local pointer, Origins origins) {
    this.pointer = pointer;
    this.origins = origins;
    this.layout = new ClassLayout(JvmNames.plain(name) + "_frame", Object.class, false);
  }

  /**
   * Rewrites the parts to use a frame. The first part makes it, and all find it in {@code pointer}.
   */
  static void share(List<Routine> parts, Local pointer, Origins origins) {
    Routine whole = parts.get(0);
    Frame frame = new Frame(whole.name, pointer, origins);
    for (Local parameter : whole.parameters) {
      frame.firstUser.put(parameter, whole);
    }
    for (Routine part : parts) {
      frame.findUses(part.body, part);
    }
    for (Routine part : parts) {
      part.body = origins.derived(part.body, frame.rewrite(part.body));
    }
    List<FlatNode> steps =
        new ArrayList<>(
            List.of(
                new Store(
                    pointer, Flat.apply(new Instruction.Allocate(frame.layout), JvmType.REF))));
    for (Local parameter : whole.parameters) {
      ClassLayout.Field field = frame.fields.get(parameter);
      if (field != null) {
        steps.add(Flat.write(field, new Load(pointer), new Load(parameter)));
      }
    }
    steps.add(whole.body);
    whole.body = Flat.sequence(steps);
  }

  private void findUses(FlatNode node, Routine part) {
    Local local = Flat.localOf(node);
    if (local != null
        && local != pointer
        && firstUser.computeIfAbsent(local, first -> part) != part) {
      fields.computeIfAbsent(local, shared -> layout.add("local", shared.type));
    }
    for (FlatNode child : node.children()) {
      findUses(child, part);
    }
  }

  private FlatNode rewrite(FlatNode original) {
    FlatNode node = origins.map(original, this::rewrite);
    ClassLayout.Field field = fields.get(Flat.localOf(node));
    if (field == null) {
      return node;
    }
    if (node instanceof TryCatch guard) {
      Local caught = new Local(JvmType.REF);
      return new TryCatch(
          guard.body(),
          caught,
          Flat.sequence(Flat.write(field, new Load(pointer), new Load(caught)), guard.handler()),
          guard.type());
    }
    return node instanceof Store store
        ? Flat.write(field, new Load(pointer), store.value())
        : Flat.read(field, new Load(pointer));
  }
}
