package lox;

import java.util.List;
import lang.core.source.Name;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/** A statement or declaration. A {@code for} is a block around a {@code while}. */
sealed interface Statement {
  Span span();

  record Block(List<Statement> statements, Span span) implements Statement {}

  record Evaluation(Expression value, Span span) implements Statement {}

  record Print(Expression value, Span span) implements Statement {}

  record If(Expression test, Statement then, @Nullable Statement otherwise, Span span)
      implements Statement {}

  record While(Expression test, Statement body, Span span) implements Statement {}

  record Return(@Nullable Expression value, Span span) implements Statement {}

  /** A statement that gives a name its meaning. */
  sealed interface Declaration extends Statement {
    Name name();
  }

  record Variable(Name name, Expression value, Span span) implements Declaration {}

  /** If it is a method, {@code self} is where its {@code this} is declared. */
  record Function(Name name, Name self, List<Name> parameters, List<Statement> body, Span span)
      implements Declaration {}

  /** If it has a parent, {@code inherited} is where its {@code super} is declared. */
  record LoxClass(
      Name name, @Nullable Name parent, Name inherited, List<Function> methods, Span span)
      implements Declaration {}
}
