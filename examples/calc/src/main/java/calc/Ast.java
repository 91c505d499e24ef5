package calc;

import java.util.List;
import lang.core.source.Name;
import lang.core.source.Span;

/** A node of the syntax tree. An operator is a call of the built-in of that name. */
sealed interface Ast {
  record Literal(double value) implements Ast {}

  record Variable(Name name) implements Ast {}

  record Binding(boolean declares, Name name, Ast value) implements Ast {}

  record Call(Ast callee, List<Ast> arguments, Span span) implements Ast {}

  record Choice(Ast condition, Ast then, Ast otherwise, Span span) implements Ast {}

  record Fun(List<Name> parameters, Ast body, Span span) implements Ast {}

  record Block(List<Ast> statements, Span span) implements Ast {}
}
