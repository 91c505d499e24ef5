package lang.microen.syntax;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import lang.core.source.Name;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/** An expression of Micro-EN's syntax tree. */
public sealed interface Expression {
  Span span();

  record Literal(Object value, Span span) implements Expression {}

  record ArrayLiteral(List<Expression> items, Span span) implements Expression {}

  record Variable(Name name, Span span) implements Expression {}

  record Group(Expression inner, Span span) implements Expression {}

  record Prefix(Name operator, Expression operand, Span span) implements Expression {}

  record Infix(Name operator, Expression left, Expression right, Span span) implements Expression {
    public boolean isLogic() {
      return operator.text().equals("&&") || operator.text().equals("||");
    }

    public boolean isOrdering() {
      return Set.of("<", "<=", ">", ">=").contains(operator.text());
    }

    public boolean isEquality() {
      return operator.text().equals("==") || operator.text().equals("!=");
    }
  }

  record Assignment(Expression target, Expression value, Span span) implements Expression {}

  record Application(Expression callee, List<Expression> arguments, Span span)
      implements Expression {}

  record Index(Expression array, Expression index, Span span) implements Expression {}

  record Access(Expression object, Name member, Span span) implements Expression {}

  /** The expression without the parentheses around it. */
  default Expression bare() {
    return this instanceof Group group ? group.inner().bare() : this;
  }

  /** The array or structure that this is an element or field of, or null if it is neither. */
  default @Nullable Expression container() {
    return bare() instanceof Index index
        ? index.array()
        : bare() instanceof Access access ? access.object() : null;
  }

  /** The expressions directly inside this one, in the order of the text. */
  default List<Expression> parts() {
    if (this instanceof Infix infix) {
      return List.of(infix.left(), infix.right());
    }
    if (this instanceof Application call) {
      return Stream.concat(Stream.of(call.callee()), call.arguments().stream()).toList();
    }
    if (this instanceof Assignment assignment) {
      return List.of(assignment.target(), assignment.value());
    }
    if (this instanceof Index index) {
      return List.of(index.array(), index.index());
    }
    if (this instanceof Prefix prefix) {
      return List.of(prefix.operand());
    }
    if (this instanceof Group group) {
      return List.of(group.inner());
    }
    if (this instanceof Access access) {
      return List.of(access.object());
    }
    return this instanceof ArrayLiteral array ? array.items() : List.of();
  }
}
