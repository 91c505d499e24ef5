package lang.core.internal.compiler.passes;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Branch;
import lang.core.internal.compiler.flat.FlatNode.Jump;
import lang.core.internal.compiler.flat.FlatNode.Landing;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.FlatNode.Region;
import lang.core.internal.compiler.flat.FlatNode.Store;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Origins;
import org.jspecify.annotations.Nullable;

/**
 * Carries jumps out of a part: the part raises a flag and returns, and its caller makes the jump.
 */
final class Escapes {
  /** {@code value} is null for a jump that carries none. */
  private record Escape(Local raised, @Nullable Local value) {}

  final JvmType type;
  private final Origins origins;
  private final Landing out = new Landing();
  private final Set<Landing> inside = new HashSet<>();
  private final Map<Landing, Escape> escapes = new LinkedHashMap<>();

  /** {@code type} is that of the part's result. */
  Escapes(JvmType type, Origins origins) {
    this.type = type;
    this.origins = origins;
  }

  /** The body of the part. */
  FlatNode catching(FlatNode node) {
    return new Region(out, origins.derived(node, rewrite(node)), type);
  }

  /** The call of the part, followed by any jump that it asked for. */
  FlatNode resuming(FlatNode call) {
    if (escapes.isEmpty()) {
      return call;
    }
    List<FlatNode> steps = new ArrayList<>();
    FlatNode result = Flat.kept(call, steps);
    escapes.forEach(
        (landing, escape) -> {
          FlatNode jump =
              Flat.sequence(
                  new Store(escape.raised(), Flat.constant(false)),
                  new Jump(landing, escape.value() == null ? Flat.SKIP : new Load(escape.value())));
          steps.add(new Branch(new Load(escape.raised()), jump, Flat.SKIP, JvmType.VOID));
        });
    steps.add(result);
    return Flat.sequence(steps);
  }

  private FlatNode rewrite(FlatNode original) {
    if (original instanceof Region region) {
      inside.add(region.landing());
    }
    FlatNode node = origins.map(original, this::rewrite);
    if (!(node instanceof Jump jump) || inside.contains(jump.landing())) {
      return node;
    }
    JvmType carried = jump.value().type();
    if (carried == JvmType.NEVER) {
      // The value never arrives, so this jump is never made.
      return jump.value();
    }
    Escape escape =
        escapes.computeIfAbsent(
            jump.landing(),
            landing ->
                new Escape(
                    new Local(JvmType.BOOL), carried == JvmType.VOID ? null : new Local(carried)));
    return Flat.sequence(
        escape.value() == null ? jump.value() : new Store(escape.value(), jump.value()),
        new Store(escape.raised(), Flat.constant(true)),
        new Jump(out, Flat.zero(type)));
  }
}
