package calc;

import calc.Ast.Binding;
import calc.Ast.Block;
import calc.Ast.Call;
import calc.Ast.Choice;
import calc.Ast.Fun;
import calc.Ast.Literal;
import calc.Ast.Variable;
import java.util.List;
import lang.core.Unit;
import lang.core.source.Span;
import lang.core.syntax.TreeBuilder;

/** Builds the syntax tree from ANTLR's contexts. */
final class AstBuilder extends TreeBuilder {
  AstBuilder(Unit unit) {
    super(unit);
  }

  Ast program(CalcParser.ProgramContext it) {
    return block(it.statementSequence(), unit.source().whole());
  }

  private Ast block(CalcParser.StatementSequenceContext sequence, Span span) {
    return new Block(each(sequence.statement(), this::statement), span);
  }

  private Ast statement(CalcParser.StatementContext it) {
    Ast value = expression(it.expression());
    return it.NAME() == null ? value : new Binding(it.declares != null, name(it.NAME()), value);
  }

  private Ast expression(CalcParser.ExpressionContext expression) {
    Span span = span(expression);
    List<Ast> parts =
        each(expression.getRuleContexts(CalcParser.ExpressionContext.class), this::expression);
    if (expression instanceof CalcParser.NumberContext it) {
      return new Literal(Double.parseDouble(it.getText()));
    }
    if (expression instanceof CalcParser.VariableContext it) {
      return new Variable(name(it.NAME()));
    }
    if (expression instanceof CalcParser.InfixContext it) {
      return new Call(new Variable(name(it.operator)), parts, span(it.operator));
    }
    if (expression instanceof CalcParser.CallContext) {
      return new Call(parts.get(0), parts.subList(1, parts.size()), span);
    }
    if (expression instanceof CalcParser.ChoiceContext) {
      return new Choice(parts.get(0), parts.get(1), parts.get(2), span);
    }
    if (expression instanceof CalcParser.FunctionContext it) {
      return new Fun(each(it.NAME(), this::name), parts.get(0), span);
    }
    return expression instanceof CalcParser.BlockContext it
        ? block(it.statementSequence(), span)
        : parts.get(0);
  }
}
