package minipy;

import java.util.List;
import java.util.stream.Stream;
import lang.core.source.Name;
import lang.core.source.Span;
import minipy.runtime.ErrorClass;
import org.jspecify.annotations.Nullable;

/** A statement. An {@code elif} is an {@code if} in the {@code else} of the one before. */
sealed interface Statement {
  Span span();

  /** The statements directly inside it, apart from a function's body. */
  default List<Statement> inner() {
    return List.of();
  }

  record Evaluation(Expression value, Span span) implements Statement {}

  /**
   * {@code operator} is {@code =}, {@code +=}, {@code -=} or {@code *=}; the target is a variable
   * or an item.
   */
  record Assignment(Expression target, Name operator, Expression value, Span span)
      implements Statement {}

  record Def(Name name, Expression.Function function, Span span) implements Statement {}

  record If(Expression test, List<Statement> then, List<Statement> otherwise, Span span)
      implements Statement {
    @Override
    public List<Statement> inner() {
      return Stream.concat(then.stream(), otherwise.stream()).toList();
    }
  }

  record While(Expression test, List<Statement> inner, Span span) implements Statement {}

  record For(Name item, Expression items, List<Statement> inner, Span span) implements Statement {}

  /** {@code break}, {@code continue} or {@code pass}. */
  record Jump(String word, Span span) implements Statement {}

  record Return(Expression value, Span span) implements Statement {}

  /** {@code global} or {@code nonlocal}. */
  record ScopeDeclaration(boolean isGlobal, List<Name> names, Span span) implements Statement {}

  record Try(List<Statement> body, List<Except> handlers, List<Statement> cleanup, Span span)
      implements Statement {
    @Override
    public List<Statement> inner() {
      return Stream.of(body, handlers, cleanup).<Statement>flatMap(List::stream).toList();
    }
  }

  record Except(ErrorClass caught, @Nullable Name name, List<Statement> inner, Span span)
      implements Statement {}

  /** {@code text} is a literal {@code Nil.NONE} if there is none. */
  record Raise(ErrorClass raised, Expression text, Span span) implements Statement {}

  /** A bare {@code raise}. */
  record Reraise(Span span) implements Statement {}

  record Import(Name module, List<Name> names, Span span) implements Statement {}
}
