package lang.core.internal.compiler.passes;

import java.util.ArrayList;
import java.util.List;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Apply;
import lang.core.internal.compiler.flat.FlatNode.Branch;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.FlatNode.Region;
import lang.core.internal.compiler.flat.FlatNode.Sequence;
import lang.core.internal.compiler.flat.Instruction;
import lang.core.internal.compiler.flat.Routine;
import lang.core.ir.Type;

/**
 * Cuts a large routine into parts. The JVM refuses a method of 64 KB, and HotSpot never compiles
 * one of more than 8,000 bytes. Locals that several parts use move into a {@link Frame}.
 */
public final class Splitter {
  private static final int LARGEST_WHOLE = 7000;

  /** Smaller, because a local costs more bytes once it is in the frame. */
  private static final int LARGEST_PART = 3000;

  private record Sized(FlatNode node, int size) {}

  private final Routine routine;
  private final Local frame = new Local(Type.REF);
  private final List<Routine> parts = new ArrayList<>();

  private Splitter(Routine routine) {
    this.routine = routine;
  }

  /** The routine, followed by the parts that were cut out of it. */
  public static List<Routine> split(Routine routine) {
    if (size(routine.body) <= LARGEST_WHOLE) {
      return List.of(routine);
    }
    Splitter splitter = new Splitter(routine);
    routine.body = splitter.shrink(routine.body).node();
    splitter.parts.add(0, routine);
    Frame.share(splitter.parts, splitter.frame);
    return splitter.parts;
  }

  /** About how many bytes of bytecode the node takes. */
  public static int size(FlatNode node) {
    int size = ownSize(node);
    for (FlatNode child : node.children()) {
      size += size(child);
    }
    return size;
  }

  private static int ownSize(FlatNode node) {
    return node instanceof Apply
        ? 4 + 2 * node.children().size()
        : node instanceof Sequence || node instanceof Region ? 1 : node instanceof Branch ? 6 : 3;
  }

  private Sized shrink(FlatNode node) {
    List<Sized> children = new ArrayList<>();
    for (FlatNode child : node.children()) {
      children.add(shrink(child));
    }
    while (total(children) > LARGEST_PART) {
      if (node instanceof Sequence) {
        children = outlineRuns(children);
      } else {
        int largest = 0;
        for (int i = 0; i < children.size(); i++) {
          largest = children.get(i).size() > children.get(largest).size() ? i : largest;
        }
        children.set(largest, outline(children.get(largest).node()));
      }
    }
    return new Sized(
        children.isEmpty() ? node : node.with(nodes(children)), ownSize(node) + total(children));
  }

  private List<Sized> outlineRuns(List<Sized> steps) {
    List<Sized> calls = new ArrayList<>();
    int start = 0;
    int size = 0;
    for (int end = 0; end <= steps.size(); end++) {
      if (end == steps.size() || (end > start && size + steps.get(end).size() > LARGEST_PART)) {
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
    if (node instanceof Apply apply && apply.instruction() instanceof Instruction.Compare) {
      return outline(new Branch(node, Flat.constant(true), Flat.constant(false), Type.BOOL));
    }
    Escapes escapes = new Escapes(node.type() == Type.NEVER ? Type.VOID : node.type());
    Routine part = new Routine(routine.name + "_part", null);
    part.parameters.add(frame);
    part.result = escapes.type;
    part.body = escapes.catching(node);
    parts.add(part);
    FlatNode call =
        escapes.resuming(
            Flat.apply(
                new Instruction.CallRoutine(part, false, null), part.result, new Load(frame)));
    FlatNode whole = node.type() == Type.NEVER ? Flat.sequence(call, Flat.UNREACHABLE) : call;
    return new Sized(whole, size(whole));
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
