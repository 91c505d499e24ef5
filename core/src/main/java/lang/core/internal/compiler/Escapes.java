package lang.core.internal.compiler;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.internal.compiler.Node.Branch;
import lang.core.internal.compiler.Node.Jump;
import lang.core.internal.compiler.Node.Landing;
import lang.core.internal.compiler.Node.Load;
import lang.core.internal.compiler.Node.Local;
import lang.core.internal.compiler.Node.Region;
import lang.core.internal.compiler.Node.Store;
import lang.core.ir.Type;

/**
 * Carries jumps out of a part: the part raises a flag and returns, and its caller makes the jump.
 */
final class Escapes {
  private record Escape(Local raised, Local value) {}

  final Type type;
  private final Landing out = new Landing();
  private final Set<Landing> inside = new HashSet<>();
  private final Map<Landing, Escape> escapes = new LinkedHashMap<>();

  /** {@code type} is that of the part's result. */
  Escapes(Type type) {
    this.type = type;
  }

  /** The body of the part. */
  Node catching(Node node) {
    return new Region(out, rewrite(node), type);
  }

  /** The call of the part, followed by any jump that it asked for. */
  Node resuming(Node call) {
    if (escapes.isEmpty()) {
      return call;
    }
    Local result = new Local(type);
    List<Node> steps = new ArrayList<>(List.of(stored(result, call)));
    escapes.forEach(
        (landing, escape) -> {
          Node jump =
              Nodes.sequence(
                  new Store(escape.raised(), Nodes.constant(false)),
                  new Jump(landing, loaded(escape.value())));
          steps.add(new Branch(new Load(escape.raised()), jump, Nodes.SKIP, Type.VOID));
        });
    steps.add(loaded(result));
    return Nodes.sequence(steps);
  }

  private Node rewrite(Node original) {
    if (original instanceof Region region) {
      inside.add(region.landing());
    }
    Node node = original.map(this::rewrite);
    if (!(node instanceof Jump jump) || inside.contains(jump.landing())) {
      return node;
    }
    Escape escape =
        escapes.computeIfAbsent(
            jump.landing(),
            landing -> new Escape(new Local(Type.BOOL), new Local(jump.value().type())));
    return Nodes.sequence(
        stored(escape.value(), jump.value()),
        new Store(escape.raised(), Nodes.constant(true)),
        new Jump(out, Nodes.zero(type)));
  }

  private static Node stored(Local local, Node value) {
    return local.type == Type.VOID ? value : new Store(local, value);
  }

  private static Node loaded(Local local) {
    return local.type == Type.VOID ? Nodes.SKIP : new Load(local);
  }
}
