package lang.core.internal.compiler.flat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A node of the flat tree: an expression of a routine. A node of type {@code NEVER} fits wherever
 * any type is wanted.
 */
public sealed interface FlatNode {
  JvmType type();

  default List<FlatNode> children() {
    return List.of();
  }

  /** What the node does with its children, if it is an {@link Apply}. */
  default @Nullable Instruction instruction() {
    return null;
  }

  /** The same node around other children. */
  default FlatNode with(List<FlatNode> children) {
    return this;
  }

  /** The same node with {@code change} applied to each child. */
  default FlatNode map(UnaryOperator<FlatNode> change) {
    List<FlatNode> changed = new ArrayList<>();
    for (FlatNode child : children()) {
      changed.add(change.apply(child));
    }
    return changed.isEmpty() ? this : with(changed);
  }

  /** A JVM local variable. */
  final class Local {
    public final JvmType type;

    public Local(JvmType type) {
      this.type = type;
    }
  }

  /** The end of a {@link Region}. */
  final class Landing {}

  record Load(Local local) implements FlatNode {
    @Override
    public JvmType type() {
      return local.type;
    }
  }

  record Store(Local local, FlatNode value) implements FlatNode {
    @Override
    public JvmType type() {
      return JvmType.VOID;
    }

    @Override
    public List<FlatNode> children() {
      return List.of(value);
    }

    @Override
    public FlatNode with(List<FlatNode> children) {
      return new Store(local, children.get(0));
    }
  }

  /** Yields its last step and drops the values of the others. */
  record Sequence(List<FlatNode> children, JvmType type) implements FlatNode {
    @Override
    public FlatNode with(List<FlatNode> others) {
      return new Sequence(others, type);
    }
  }

  record Branch(FlatNode condition, FlatNode then, FlatNode otherwise, JvmType type)
      implements FlatNode {
    @Override
    public List<FlatNode> children() {
      return List.of(condition, then, otherwise);
    }

    @Override
    public FlatNode with(List<FlatNode> children) {
      return new Branch(children.get(0), children.get(1), children.get(2), type);
    }
  }

  /**
   * Chooses by an {@code INT}. The children are that key, then a case for each of the labels, which
   * ascend, and last the default.
   */
  record Switch(List<Integer> labels, List<FlatNode> children, JvmType type) implements FlatNode {
    @Override
    public FlatNode with(List<FlatNode> others) {
      return new Switch(labels, others, type);
    }
  }

  /** {@code isShort} says that the loop is sure to end within a moment. */
  record Repeat(FlatNode body, boolean isShort) implements FlatNode {
    public Repeat(FlatNode body) {
      this(body, false);
    }

    @Override
    public JvmType type() {
      return JvmType.NEVER;
    }

    @Override
    public List<FlatNode> children() {
      return List.of(body);
    }

    @Override
    public FlatNode with(List<FlatNode> children) {
      return new Repeat(children.get(0), isShort);
    }
  }

  record Region(Landing landing, FlatNode body, JvmType type) implements FlatNode {
    @Override
    public List<FlatNode> children() {
      return List.of(body);
    }

    @Override
    public FlatNode with(List<FlatNode> children) {
      return new Region(landing, children.get(0), type);
    }
  }

  record Jump(Landing landing, FlatNode value) implements FlatNode {
    @Override
    public JvmType type() {
      return JvmType.NEVER;
    }

    @Override
    public List<FlatNode> children() {
      return List.of(value);
    }

    @Override
    public FlatNode with(List<FlatNode> children) {
      return new Jump(landing, children.get(0));
    }
  }

  /** Yields its body's value; or, with what the body threw in {@code caught}, its handler's. */
  record TryCatch(FlatNode body, Local caught, FlatNode handler, JvmType type) implements FlatNode {
    @Override
    public List<FlatNode> children() {
      return List.of(body, handler);
    }

    @Override
    public FlatNode with(List<FlatNode> children) {
      return new TryCatch(children.get(0), caught, children.get(1), type);
    }
  }

  /** Evaluates the children as operands, and then does one thing with them. */
  record Apply(Instruction instruction, List<FlatNode> children, JvmType type) implements FlatNode {
    @Override
    public FlatNode with(List<FlatNode> others) {
      return new Apply(instruction, others, type);
    }
  }
}
