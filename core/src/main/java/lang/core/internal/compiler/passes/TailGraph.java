package lang.core.internal.compiler.passes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Apply;
import lang.core.internal.compiler.flat.Instruction.CallClosure;
import lang.core.internal.compiler.flat.Instruction.CallRoutine;
import lang.core.internal.compiler.flat.Routine;
import org.jspecify.annotations.Nullable;

/** Which routines reach which by tail calls, in groups that can all reach each other. */
final class TailGraph {
  /** Routines that tail-call each other in a circle, or one routine alone. */
  static final class Group {
    final List<Routine> members = new ArrayList<>();

    /** Whether a member tail-calls a member, so that the group needs a loop. */
    boolean circular;

    /** Whether tail calls from here can reach an unknown function, and so be put off. */
    boolean putsOff;

    /** Whether tail calls from here can go on without end. */
    boolean unbounded;
  }

  private static final class Vertex {
    final List<Routine> callees = new ArrayList<>();
    boolean callsUnknown;
    int order;
    int low;
    @Nullable Group group;
  }

  final List<Group> groups = new ArrayList<>();
  private final Map<Routine, Vertex> vertices = new HashMap<>();
  private final Deque<Routine> path = new ArrayDeque<>();

  TailGraph(List<Routine> routines) {
    for (Routine routine : routines) {
      if (!vertices.containsKey(routine)) {
        visit(routine);
      }
    }
  }

  Group groupOf(Routine routine) {
    return requireNonNull(vertex(routine).group);
  }

  /** Tarjan's algorithm, which finishes a group after all those that it calls. */
  private void visit(Routine routine) {
    Vertex vertex = new Vertex();
    vertex.order = vertices.size();
    vertex.low = vertex.order;
    vertices.put(routine, vertex);
    path.push(routine);
    findTailCalls(routine.body, vertex);
    for (Routine callee : vertex.callees) {
      if (!vertices.containsKey(callee)) {
        visit(callee);
      }
      if (vertex(callee).group == null) {
        vertex.low = Math.min(vertex.low, vertex(callee).low);
      }
    }
    if (vertex.low == vertex.order) {
      finishGroup(vertex);
    }
  }

  private void finishGroup(Vertex root) {
    Group group = new Group();
    while (root.group == null) {
      group.members.add(path.element());
      vertex(path.pop()).group = group;
    }
    for (Routine member : group.members) {
      group.putsOff |= vertex(member).callsUnknown;
      for (Routine callee : vertex(member).callees) {
        Group called = groupOf(callee);
        group.circular |= called == group;
        group.putsOff |= called.putsOff;
        group.unbounded |= called.unbounded;
      }
    }
    group.unbounded |= group.circular || group.putsOff;
    groups.add(group);
  }

  private static void findTailCalls(FlatNode node, Vertex vertex) {
    if (node instanceof Apply apply) {
      if (apply.instruction() instanceof CallRoutine call && call.tail()) {
        vertex.callees.add(call.routine());
      }
      vertex.callsUnknown |= apply.instruction() instanceof CallClosure call && call.tail();
    }
    for (FlatNode child : node.children()) {
      findTailCalls(child, vertex);
    }
  }

  private Vertex vertex(Routine routine) {
    return requireNonNull(vertices.get(routine));
  }
}
