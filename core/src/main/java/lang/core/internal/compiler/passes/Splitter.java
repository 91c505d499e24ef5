package lang.core.internal.compiler.passes;

import java.util.ArrayList;
import java.util.List;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.FlatNode.Sequence;
import lang.core.internal.compiler.flat.Instruction.CallRoutine;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Origins;
import lang.core.internal.compiler.flat.Routine;

/**
 * Cuts a large routine into parts. The JVM refuses a method of 64 KB, and HotSpot never compiles
 * one of more than 8,000 bytes. Locals that several parts use move into a {@link Frame}.
 */
public final class Splitter {
  private record Sized(FlatNode node, int size) {}

  private final int largestPart;
  private final Routine routine;
  private final Origins origins;
  private final Local frame = new Local(JvmType.REF);
  private final List<Routine> parts = new ArrayList<>();

  private Splitter(Routine routine, int largestPart, Origins origins) {
    this.routine = routine;
    this.largestPart = largestPart;
    this.origins = origins;
  }

  /**
   * The routine, followed by the parts that were cut out of it. A part must be smaller than a
   * whole, because a local costs more bytes once it is in the frame.
   */
  public static List<Routine> split(
      Routine routine, int largestWhole, int largestPart, Origins origins) {
    if (Flat.size(routine.body) <= largestWhole) {
      return List.of(routine);
    }
    Splitter splitter = new Splitter(routine, largestPart, origins);
    routine.body = splitter.shrink(routine.body).node();
    splitter.parts.add(0, routine);
    Frame.share(splitter.parts, splitter.frame, origins);
    return splitter.parts;
  }

  private Sized shrink(FlatNode node) {
    List<Sized> children = new ArrayList<>();
    for (FlatNode child : node.children()) {
      // A child that moves to a part can no longer take its origin from this node.
      children.add(shrink(origins.derived(node, child)));
    }
    // The jumps out of a part stay behind, so cutting may stop helping before the limit is met.
    for (int before = Integer.MAX_VALUE;
        total(children) > largestPart && total(children) < before; ) {
      before = total(children);
      children = node instanceof Sequence ? outlineRuns(children) : outlineLargest(children);
    }
    return new Sized(
        children.isEmpty() ? node : origins.derived(node, node.with(nodes(children))),
        Flat.ownSize(node) + total(children));
  }

  private List<Sized> outlineLargest(List<Sized> operands) {
    int largest = 0;
    for (int i = 0; i < operands.size(); i++) {
      largest = operands.get(i).size() > operands.get(largest).size() ? i : largest;
    }
    List<Sized> changed = new ArrayList<>(operands);
    changed.set(largest, outline(operands.get(largest).node()));
    return changed;
  }

  private List<Sized> outlineRuns(List<Sized> steps) {
    List<Sized> calls = new ArrayList<>();
    int start = 0;
    int size = 0;
    for (int end = 0; end <= steps.size(); end++) {
      if (end == steps.size() || (end > start && size + steps.get(end).size() > largestPart)) {
        calls.add(outline(Flat.sequence(nodes(steps.subList(start, end)))));
        start = end;
        size = 0;
      }
      size += end < steps.size() ? steps.get(end).size() : 0;
    }
    return calls;
  }

  /** Moves the node into a part, and yields the code that calls it. */
  private Sized outline(FlatNode node) {
    Escapes escapes =
        new Escapes(node.type() == JvmType.NEVER ? JvmType.VOID : node.type(), origins);
    Routine part = new Routine(routine.name + "_part", null);
    part.parameters.add(frame);
    part.result = escapes.type;
    part.span = routine.span;
    part.body = escapes.catching(node);
    parts.add(part);
    FlatNode call =
        escapes.resuming(
            Flat.apply(new CallRoutine(part, false, null), part.result, new Load(frame)));
    FlatNode whole = node.type() == JvmType.NEVER ? Flat.sequence(call, Flat.UNREACHABLE) : call;
    return new Sized(whole, Flat.size(whole));
  }

  private static int total(List<Sized> nodes) {
    int total = 0;
    for (Sized sized : nodes) {
      total += sized.size();
    }
    return total;
  }

  private static List<FlatNode> nodes(List<Sized> sized) {
    return sized.stream().map(Sized::node).toList();
  }
}
