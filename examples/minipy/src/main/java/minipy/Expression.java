package minipy;

import java.util.List;
import lang.core.source.Name;
import lang.core.source.Span;

/**
 * An expression. A slice's bound or a result that the source leaves out is a literal {@code None}.
 */
sealed interface Expression {
  Span span();

  /** The expressions directly inside it, apart from a lambda's body. */
  default List<Expression> parts() {
    return List.of();
  }

  record Literal(Object value, Span span) implements Expression {}

  record Variable(Name name, Span span) implements Expression {}

  /** {@code operator} is as the source spells it, or else {@code []}, {@code [:]} or {@code if}. */
  record Operator(Name operator, List<Expression> parts, Span span) implements Expression {}

  /** The items of a list, or a dict's keys and values by turns. */
  record Display(boolean isDict, List<Expression> parts, Span span) implements Expression {}

  /** The first part is the callee. */
  record Call(List<Expression> parts, Span span) implements Expression {}

  /** The first part is the receiver. */
  record MethodCall(Name method, List<Expression> parts, Span span) implements Expression {}

  /** A {@code def} or a {@code lambda}. The default values are those of its last parameters. */
  record Function(
      String name,
      List<Name> parameters,
      List<Expression> defaults,
      List<Statement> body,
      Span span)
      implements Expression {
    @Override
    public List<Expression> parts() {
      return defaults;
    }
  }
}
