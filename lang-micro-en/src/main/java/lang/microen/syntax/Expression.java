package lang.microen.syntax;

import java.util.List;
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
}
