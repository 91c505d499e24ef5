package lang.core.internal.compiler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.internal.compiler.Node.Load;
import lang.core.internal.compiler.Node.Local;
import lang.core.internal.compiler.Node.Store;
import lang.core.ir.Type;

/** The object that holds the locals which the parts of a split routine have in common. */
final class Frame {
  private final Local pointer;
  private final ClassLayout layout;
  private final Map<Local, Routine> firstUser = new HashMap<>();
  private final Map<Local, ClassLayout.Field> fields = new HashMap<>();

  private Frame(String name, Local pointer) {
    this.pointer = pointer;
    this.layout = new ClassLayout(Names.plain(name) + "_frame", Object.class, false);
  }

  /**
   * Rewrites the parts to use a frame. The first part makes it, and all find it in {@code pointer}.
   */
  static void share(List<Routine> parts, Local pointer) {
    Routine whole = parts.get(0);
    Frame frame = new Frame(whole.name, pointer);
    for (Local parameter : whole.parameters) {
      frame.firstUser.put(parameter, whole);
    }
    for (Routine part : parts) {
      frame.findUses(part.body, part);
    }
    for (Routine part : parts) {
      part.body = frame.rewrite(part.body);
    }
    List<Node> steps =
        new ArrayList<>(
            List.of(
                new Store(pointer, Nodes.apply(new Instruction.Allocate(frame.layout), Type.REF))));
    for (Local parameter : whole.parameters) {
      ClassLayout.Field field = frame.fields.get(parameter);
      if (field != null) {
        steps.add(Nodes.write(field, new Load(pointer), new Load(parameter)));
      }
    }
    steps.add(whole.body);
    whole.body = Nodes.sequence(steps);
  }

  private void findUses(Node node, Routine part) {
    Local local = Nodes.localOf(node);
    if (local != null
        && local != pointer
        && firstUser.computeIfAbsent(local, first -> part) != part) {
      fields.computeIfAbsent(local, shared -> layout.add("local", shared.type));
    }
    for (Node child : node.children()) {
      findUses(child, part);
    }
  }

  private Node rewrite(Node original) {
    Node node = original.map(this::rewrite);
    ClassLayout.Field field = fields.get(Nodes.localOf(node));
    if (field == null) {
      return node;
    }
    return node instanceof Store store
        ? Nodes.write(field, new Load(pointer), store.value())
        : Nodes.read(field, new Load(pointer));
  }
}
