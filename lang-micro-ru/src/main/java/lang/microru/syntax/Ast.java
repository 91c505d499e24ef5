package lang.microru.syntax;

import java.util.List;
import lang.core.source.Name;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/** An entity. The parser makes no {@link Call}; those come from arities. */
public sealed interface Ast {
  Span span();

  /** A {@code Double} or a {@code String}. */
  record Literal(Object value, Span span) implements Ast {}

  record Identifier(Name name, Span span) implements Ast {}

  record Parameter(Name name, Arities type) {}

  record Fn(
      @Nullable Name name, List<Parameter> parameters, Arities type, List<Ast> body, Span span)
      implements Ast {}

  record Let(@Nullable Name name, Arities type, List<Ast> body, Span span) implements Ast {}

  record Cast(Arities type, List<Ast> body, Span span) implements Ast {}

  /** A call of a name, if {@code name} is there, or else of the value of {@code callee}. */
  record Call(@Nullable Name name, @Nullable Ast callee, List<Ast> arguments, Span span)
      implements Ast {}
}
