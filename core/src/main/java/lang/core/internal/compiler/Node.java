package lang.core.internal.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import lang.core.ir.Type;

/** An expression of a routine. A node of type {@code NEVER} fits wherever any type is wanted. */
sealed interface Node {
  Type type();

  default List<Node> children() {
    return List.of();
  }

  /** The same node around other children. */
  default Node with(List<Node> children) {
    return this;
  }

  /** The same node with {@code change} applied to each child. */
  default Node map(UnaryOperator<Node> change) {
    List<Node> changed = new ArrayList<>();
    for (Node child : children()) {
      changed.add(change.apply(child));
    }
    return changed.isEmpty() ? this : with(changed);
  }

  /** A JVM local variable. */
  final class Local {
    final Type type;

    Local(Type type) {
      this.type = type;
    }
  }

  /** The end of a {@link Region}. */
  final class Landing {}

  record Load(Local local) implements Node {
    @Override
    public Type type() {
      return local.type;
    }
  }

  record Store(Local local, Node value) implements Node {
    @Override
    public Type type() {
      return Type.VOID;
    }

    @Override
    public List<Node> children() {
      return List.of(value);
    }

    @Override
    public Node with(List<Node> children) {
      return new Store(local, children.get(0));
    }
  }

  /** Yields its last step and drops the values of the others. */
  record Sequence(List<Node> children, Type type) implements Node {
    @Override
    public Node with(List<Node> others) {
      return new Sequence(others, type);
    }
  }

  record Branch(Node condition, Node then, Node otherwise, Type type) implements Node {
    @Override
    public List<Node> children() {
      return List.of(condition, then, otherwise);
    }

    @Override
    public Node with(List<Node> children) {
      return new Branch(children.get(0), children.get(1), children.get(2), type);
    }
  }

  record Repeat(Node body) implements Node {
    @Override
    public Type type() {
      return Type.NEVER;
    }

    @Override
    public List<Node> children() {
      return List.of(body);
    }

    @Override
    public Node with(List<Node> children) {
      return new Repeat(children.get(0));
    }
  }

  record Region(Landing landing, Node body, Type type) implements Node {
    @Override
    public List<Node> children() {
      return List.of(body);
    }

    @Override
    public Node with(List<Node> children) {
      return new Region(landing, children.get(0), type);
    }
  }

  record Jump(Landing landing, Node value) implements Node {
    @Override
    public Type type() {
      return Type.NEVER;
    }

    @Override
    public List<Node> children() {
      return List.of(value);
    }

    @Override
    public Node with(List<Node> children) {
      return new Jump(landing, children.get(0));
    }
  }

  /** Evaluates the children as operands, and then does one thing with them. */
  record Apply(Instruction instruction, List<Node> children, Type type) implements Node {
    @Override
    public Node with(List<Node> others) {
      return new Apply(instruction, others, type);
    }
  }
}
