package lang.microen.syntax;

import java.util.List;
import lang.core.source.Name;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/** A statement of Micro-EN's syntax tree. */
public sealed interface Statement {
  Span span();

  record Block(List<Statement> statements, Span span) implements Statement {}

  record Declaration(
      boolean constant, Name name, TypeName type, @Nullable Expression value, Span span)
      implements Statement {}

  record Parameter(Name name, TypeName type) {}

  record Definition(
      Name name, List<Parameter> parameters, @Nullable TypeName result, Block body, Span span)
      implements Statement {}

  record Structure(Name name, Block body, Span span) implements Statement {}

  record Conditional(Expression condition, Block then, @Nullable Statement otherwise, Span span)
      implements Statement {}

  record For(@Nullable Expression condition, Block body, Span span) implements Statement {}

  record ForIn(Name item, Expression array, Block body, Span span) implements Statement {}

  record Return(boolean failing, @Nullable Expression value, Span span) implements Statement {}

  record Break(Span span) implements Statement {}

  record Continue(Span span) implements Statement {}

  record Evaluation(Expression expression, Span span) implements Statement {}
}
