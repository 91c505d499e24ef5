package lang.mlang.syntax;

import java.util.ArrayList;
import java.util.List;
import lang.core.source.Name;
import lang.core.source.Span;

/** A node of MLang's syntax tree. Every node has a value, statements too. */
public sealed interface Ast {
  /** {@code places} has the span of each statement. */
  record Block(List<Ast> statements, List<Span> places, Span span) implements Ast {}

  record Return(Ast value) implements Ast {}

  record Assignment(Name name, Ast value) implements Ast {}

  record Literal(Object value) implements Ast {}

  record Variable(Name name) implements Ast {}

  record Prefix(Name operator, Ast operand) implements Ast {}

  record Infix(Name operator, Ast left, Ast right) implements Ast {}

  record Conditional(Ast condition, Block then, Block otherwise, Span span) implements Ast {}

  record Func(List<Name> parameters, Block body) implements Ast {}

  record Application(Ast callee, List<Ast> arguments, Span span) implements Ast {}

  /** The parts that run as part of this node, in order; a function's body does not. */
  default List<Ast> parts() {
    if (this instanceof Block block) {
      return block.statements();
    }
    if (this instanceof Return exit) {
      return List.of(exit.value());
    }
    if (this instanceof Assignment assignment) {
      return List.of(assignment.value());
    }
    if (this instanceof Prefix prefix) {
      return List.of(prefix.operand());
    }
    if (this instanceof Infix infix) {
      return List.of(infix.left(), infix.right());
    }
    if (this instanceof Conditional choice) {
      return List.of(choice.condition(), choice.then(), choice.otherwise());
    }
    List<Ast> parts = new ArrayList<>();
    if (this instanceof Application call) {
      parts.add(call.callee());
      parts.addAll(call.arguments());
    }
    return parts;
  }
}
