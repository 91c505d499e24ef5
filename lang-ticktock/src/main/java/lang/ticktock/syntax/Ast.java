package lang.ticktock.syntax;

import java.util.ArrayList;
import java.util.List;
import lang.core.source.Name;
import lang.core.source.Span;

/**
 * A class, a command or an expression. An operator is a call of the function that it stands for.
 */
public sealed interface Ast {
  Span span();

  record ClassDefinition(
      boolean actor, Name name, List<Name> parameters, List<StateDefinition> states, Span span)
      implements Ast {}

  record StateDefinition(Name name, List<Name> parameters, List<Handler> handlers, Span span) {}

  record Handler(Name name, List<Name> parameters, List<Ast> commands, Span span) {}

  record Let(Name name, Ast value, Span span) implements Ast {}

  record Start(Ast type, List<Ast> arguments, Span span) implements Ast {}

  record Send(Name message, List<Ast> arguments, Span span) implements Ast {}

  record SetState(Name state, List<Ast> arguments, Span span) implements Ast {}

  record Return(Span span) implements Ast {}

  /** A {@code Double} or a {@code String}. */
  record Literal(Object value, Span span) implements Ast {}

  record Variable(Name name, Span span) implements Ast {}

  record Call(Name function, List<Ast> arguments, Span span) implements Ast {}

  record ListLiteral(List<Ast> items, Span span) implements Ast {}

  /** Keys and values, by turns. */
  record HashLiteral(List<Ast> items, Span span) implements Ast {}

  /** {@code &&}, {@code ||} or {@code ??}. */
  record Lazy(Name operator, Ast left, Ast right, Span span) implements Ast {}

  record When(List<Branch> branches, Span span) implements Ast {}

  record Branch(Ast condition, List<Ast> commands, Span span) {}

  /**
   * The commands and expressions directly inside a command or expression, in the order of the text.
   */
  default List<Ast> parts() {
    if (this instanceof Call call) {
      return call.arguments();
    }
    if (this instanceof Send send) {
      return send.arguments();
    }
    if (this instanceof SetState set) {
      return set.arguments();
    }
    if (this instanceof ListLiteral list) {
      return list.items();
    }
    if (this instanceof HashLiteral hash) {
      return hash.items();
    }
    if (this instanceof Let let) {
      return List.of(let.value());
    }
    if (this instanceof Lazy lazy) {
      return List.of(lazy.left(), lazy.right());
    }
    List<Ast> parts = new ArrayList<>();
    if (this instanceof Start start) {
      parts.add(start.type());
      parts.addAll(start.arguments());
    } else if (this instanceof When when) {
      for (Branch branch : when.branches()) {
        parts.add(branch.condition());
        parts.addAll(branch.commands());
      }
    }
    return parts;
  }
}
