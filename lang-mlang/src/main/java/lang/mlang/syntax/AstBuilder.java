package lang.mlang.syntax;

import java.util.ArrayList;
import java.util.List;
import lang.core.Unit;
import lang.core.source.Span;
import lang.core.syntax.TreeBuilder;
import lang.core.value.Nil;
import lang.mlang.syntax.Ast.Application;
import lang.mlang.syntax.Ast.Assignment;
import lang.mlang.syntax.Ast.Block;
import lang.mlang.syntax.Ast.Conditional;
import lang.mlang.syntax.Ast.Func;
import lang.mlang.syntax.Ast.Infix;
import lang.mlang.syntax.Ast.Literal;
import lang.mlang.syntax.Ast.Prefix;
import lang.mlang.syntax.Ast.Return;
import lang.mlang.syntax.Ast.Variable;
import org.antlr.v4.runtime.Token;

/** Builds the syntax tree from ANTLR's contexts. */
public final class AstBuilder extends TreeBuilder {
  private AstBuilder(Unit unit) {
    super(unit);
  }

  public static Block parse(Unit unit) {
    return new AstBuilder(unit)
        .statements(new MLangGrammar().parse(unit).statementSequence(), unit.source().whole());
  }

  private Block block(MLangParser.BlockContext block) {
    return statements(block.statementSequence(), span(block));
  }

  private Block statements(MLangParser.StatementSequenceContext sequence, Span span) {
    List<MLangParser.StatementContext> statements = new ArrayList<>(sequence.statement());
    statements.removeIf(statement -> statement instanceof MLangParser.EmptyStatementContext);
    return new Block(each(statements, this::statement), each(statements, this::span), span);
  }

  private Ast statement(MLangParser.StatementContext statement) {
    if (statement instanceof MLangParser.BlockStatementContext nested) {
      return block(nested.block());
    }
    if (statement instanceof MLangParser.ReturnStatementContext exit) {
      return new Return(expression(exit.expression()));
    }
    if (statement instanceof MLangParser.AssignmentContext assignment) {
      return new Assignment(name(assignment.NAME()), expression(assignment.expression()));
    }
    return expression(((MLangParser.ExpressionStatementContext) statement).expression());
  }

  private Ast expression(MLangParser.ExpressionContext expression) {
    if (expression instanceof MLangParser.VariableContext variable) {
      return new Variable(name(variable.NAME()));
    }
    if (expression instanceof MLangParser.LiteralContext literal) {
      return new Literal(value(literal.value));
    }
    if (expression instanceof MLangParser.GroupContext group) {
      return expression(group.expression());
    }
    if (expression instanceof MLangParser.PrefixContext prefix) {
      return new Prefix(name(prefix.operator), expression(prefix.expression()));
    }
    if (expression instanceof MLangParser.InfixContext infix) {
      return new Infix(
          name(infix.operator), expression(infix.expression(0)), expression(infix.expression(1)));
    }
    if (expression instanceof MLangParser.FunctionContext function) {
      return new Func(each(function.NAME(), this::name), block(function.block()));
    }
    if (expression instanceof MLangParser.ConditionalContext choice) {
      Block otherwise =
          choice.block(1) == null
              ? new Block(List.of(), List.of(), span(choice))
              : block(choice.block(1));
      return new Conditional(
          expression(choice.expression()),
          block(choice.block(0)),
          otherwise,
          span(choice.expression()));
    }
    List<Ast> parts = each(((MLangParser.CallContext) expression).expression(), this::expression);
    return new Application(parts.get(0), parts.subList(1, parts.size()), span(expression));
  }

  private Object value(Token literal) {
    return switch (literal.getText()) {
      case "true" -> true;
      case "false" -> false;
      case "null" -> Nil.NIL;
      default -> integer(literal);
    };
  }
}
