package lox;

import java.util.List;
import lang.core.Unit;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.syntax.TreeBuilder;
import lang.core.value.Nil;
import lox.Expression.Assignment;
import lox.Expression.Call;
import lox.Expression.Literal;
import lox.Expression.Named;
import lox.Expression.Operator;
import lox.Expression.Property;
import lox.Expression.SetProperty;
import lox.Expression.Super;
import lox.Statement.Block;
import lox.Statement.Evaluation;
import lox.Statement.Function;
import lox.Statement.If;
import lox.Statement.LoxClass;
import lox.Statement.Print;
import lox.Statement.Return;
import lox.Statement.Variable;
import lox.Statement.While;
import org.antlr.v4.runtime.Token;

/** Builds the syntax tree from ANTLR's contexts. */
final class AstBuilder extends TreeBuilder {
  private static final int MOST_ARGUMENTS = 255;
  private static final Expression NIL = new Literal(Nil.NIL);

  AstBuilder(Unit unit) {
    super(unit);
  }

  List<Statement> sequence(LoxParser.DeclarationSequenceContext it) {
    return each(it.declaration(), this::declaration);
  }

  private Statement declaration(LoxParser.DeclarationContext declaration) {
    if (declaration instanceof LoxParser.ClassContext it) {
      return new LoxClass(
          name(it.name),
          optional(it.parent, this::name),
          implied("super", it.name),
          each(it.functionSequence().function(), this::function),
          span(it));
    }
    if (declaration instanceof LoxParser.FunContext it) {
      return function(it.function());
    }
    return declaration instanceof LoxParser.VarContext it
        ? variable(it.variable())
        : statement(((LoxParser.PlainContext) declaration).statement());
  }

  private Function function(LoxParser.FunctionContext it) {
    List<Name> names = each(it.NAME(), this::name);
    if (names.size() > MOST_ARGUMENTS + 1) {
      unit.error(
          names.get(MOST_ARGUMENTS + 1).span(), "a function cannot have more than 255 parameters");
    }
    return new Function(
        names.get(0),
        implied("this", it.open),
        names.subList(1, names.size()),
        sequence(it.block().declarationSequence()),
        span(it));
  }

  private Statement variable(LoxParser.VariableContext it) {
    return new Variable(
        name(it.NAME()), it.expression() == null ? NIL : expression(it.expression()), span(it));
  }

  private Statement statement(LoxParser.StatementContext statement) {
    Span span = span(statement);
    if (statement instanceof LoxParser.IfContext it) {
      return new If(
          expression(it.expression()),
          statement(it.statement(0)),
          optional(it.statement(1), this::statement),
          span);
    }
    if (statement instanceof LoxParser.WhileContext it) {
      return new While(expression(it.expression()), statement(it.statement()), span);
    }
    if (statement instanceof LoxParser.ForContext it) {
      return loop(it, span);
    }
    if (statement instanceof LoxParser.PrintContext it) {
      return new Print(expression(it.expression()), span);
    }
    if (statement instanceof LoxParser.ReturnContext it) {
      return new Return(optional(it.expression(), this::expression), span);
    }
    return statement instanceof LoxParser.NestedContext it
        ? new Block(sequence(it.block().declarationSequence()), span)
        : evaluation(((LoxParser.EvaluationContext) statement).expression());
  }

  private Statement loop(LoxParser.ForContext it, Span span) {
    Statement body = statement(it.statement());
    Statement round = it.step == null ? body : new Block(List.of(body, evaluation(it.step)), span);
    Statement loop =
        new While(it.test == null ? new Literal(true) : expression(it.test), round, span);
    Statement first =
        it.variable() != null ? variable(it.variable()) : optional(it.first, this::evaluation);
    return first == null ? loop : new Block(List.of(first, loop), span);
  }

  private Statement evaluation(LoxParser.ExpressionContext it) {
    return new Evaluation(expression(it), span(it));
  }

  private Expression expression(LoxParser.ExpressionContext expression) {
    List<LoxParser.ExpressionContext> inner =
        expression.getRuleContexts(LoxParser.ExpressionContext.class);
    List<Expression> parts = each(inner, this::expression);
    if (expression instanceof LoxParser.LiteralContext it) {
      return new Literal(value(it.value));
    }
    if (expression instanceof LoxParser.NamedContext it) {
      return new Named(name(it.name));
    }
    if (expression instanceof LoxParser.InfixContext it) {
      return new Operator(name(it.operator), parts);
    }
    if (expression instanceof LoxParser.PrefixContext it) {
      return new Operator(name(it.operator), parts);
    }
    if (expression instanceof LoxParser.PropertyContext it) {
      return new Property(parts.get(0), name(it.NAME()));
    }
    if (expression instanceof LoxParser.SuperContext it) {
      return new Super(name(it.keyword), implied("this", it.keyword), name(it.NAME()));
    }
    if (expression instanceof LoxParser.CallContext) {
      if (parts.size() > MOST_ARGUMENTS + 1) {
        unit.error(
            span(inner.get(MOST_ARGUMENTS + 1)), "a call cannot have more than 255 arguments");
      }
      return new Call(parts.get(0), parts.subList(1, parts.size()), span(expression));
    }
    return expression instanceof LoxParser.AssignmentContext
        ? assignment(inner.get(0), parts.get(0), parts.get(1))
        : parts.get(0);
  }

  private Expression assignment(
      LoxParser.ExpressionContext written, Expression target, Expression value) {
    if (written instanceof LoxParser.PropertyContext && target instanceof Property property) {
      return new SetProperty(property.object(), property.name(), value);
    }
    if (written instanceof LoxParser.NamedContext it && it.NAME() != null) {
      return new Assignment(name(it.NAME()), value);
    }
    unit.error(span(written), "invalid assignment target")
        .help("the left side of `=` is a name or a field; to compare, write `==`");
    return value;
  }

  private static Object value(Token literal) {
    String text = literal.getText();
    return switch (literal.getType()) {
      case LoxLexer.NUMBER -> Double.parseDouble(text);
      case LoxLexer.STRING -> text.substring(1, text.length() - 1);
      default -> text.equals("nil") ? Nil.NIL : Boolean.valueOf(text);
    };
  }

  /** A name that the program does not write, placed just after a token. */
  private Name implied(String text, Token place) {
    int end = span(place).end();
    return new Name(text, unit.source().span(end, end));
  }
}
