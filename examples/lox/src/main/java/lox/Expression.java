package lox;

import java.util.List;
import lang.core.source.Name;
import lang.core.source.Span;

/** An expression. {@code this} and {@code super} are variables like any other. */
sealed interface Expression {
  record Literal(Object value) implements Expression {}

  record Named(Name name) implements Expression {}

  record Assignment(Name name, Expression value) implements Expression {}

  record Operator(Name operator, List<Expression> operands) implements Expression {}

  record Call(Expression callee, List<Expression> arguments, Span span) implements Expression {}

  record Property(Expression object, Name name) implements Expression {}

  record SetProperty(Expression object, Name name, Expression value) implements Expression {}

  record Super(Name inherited, Name self, Name method) implements Expression {}
}
