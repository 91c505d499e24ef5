package lang.ticktock.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import lang.core.Unit;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.syntax.TreeBuilder;
import lang.core.value.Numbers;
import lang.ticktock.syntax.Ast.Branch;
import lang.ticktock.syntax.Ast.Call;
import lang.ticktock.syntax.Ast.ClassDefinition;
import lang.ticktock.syntax.Ast.Handler;
import lang.ticktock.syntax.Ast.HashLiteral;
import lang.ticktock.syntax.Ast.Lazy;
import lang.ticktock.syntax.Ast.Let;
import lang.ticktock.syntax.Ast.ListLiteral;
import lang.ticktock.syntax.Ast.Literal;
import lang.ticktock.syntax.Ast.Return;
import lang.ticktock.syntax.Ast.Send;
import lang.ticktock.syntax.Ast.SetState;
import lang.ticktock.syntax.Ast.Start;
import lang.ticktock.syntax.Ast.StateDefinition;
import lang.ticktock.syntax.Ast.Variable;
import lang.ticktock.syntax.Ast.When;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Builds the syntax tree from ANTLR's contexts. */
public final class AstBuilder extends TreeBuilder {
  private static final String ESCAPES = "abfnrtv\\'\"xuU" + OCTAL_ESCAPES;

  private AstBuilder(Unit unit) {
    super(unit);
  }

  public static List<Ast> parse(Unit unit) {
    AstBuilder builder = new AstBuilder(unit);
    return each(
        new TickTockGrammar().parse(unit).definitionSequence().definition(), builder::definition);
  }

  private Ast definition(TickTockParser.DefinitionContext it) {
    return it.command() != null
        ? command(it.command())
        : new ClassDefinition(
            it.keyword.getText().equals("actor"),
            name(it.NAME()),
            parameters(it.parameters()),
            each(it.stateSequence().state(), this::state),
            span(it));
  }

  private StateDefinition state(TickTockParser.StateContext it) {
    return new StateDefinition(
        name(it.NAME()),
        parameters(it.parameters()),
        each(it.messageSequence().message(), this::handler),
        span(it));
  }

  private Handler handler(TickTockParser.MessageContext it) {
    return new Handler(
        name(it.NAME()), parameters(it.parameters()), commands(it.commandSequence()), span(it));
  }

  private List<Name> parameters(TickTockParser.ParametersContext it) {
    return each(it.NAME(), this::name);
  }

  private List<Ast> commands(TickTockParser.CommandSequenceContext it) {
    return each(it.command(), this::command);
  }

  private Ast command(TickTockParser.CommandContext command) {
    Span span = span(command);
    if (command instanceof TickTockParser.EvaluationContext it) {
      return expression(it.expression());
    }
    if (command instanceof TickTockParser.LetContext it) {
      return new Let(name(it.NAME()), expression(it.expression()), span);
    }
    if (command instanceof TickTockParser.SendContext it) {
      return new Send(name(it.NAME()), expressions(it.expressions()), span);
    }
    if (command instanceof TickTockParser.SetContext it) {
      return new SetState(name(it.NAME()), expressions(it.expressions()), span);
    }
    if (command instanceof TickTockParser.StartContext it) {
      return new Start(
          it.NAME() != null ? variable(it.NAME()) : expression(it.expression()),
          expressions(it.expressions()),
          span);
    }
    return new Return(span);
  }

  private List<Ast> expressions(TickTockParser.ExpressionsContext it) {
    return each(it.expression(), this::expression);
  }

  private Ast expression(TickTockParser.ExpressionContext expression) {
    Span span = span(expression);
    if (expression instanceof TickTockParser.LiteralContext it) {
      return new Literal(value(it.value), span);
    }
    if (expression instanceof TickTockParser.NamedContext it) {
      return it.expressions() == null
          ? variable(it.NAME())
          : new Call(name(it.NAME()), expressions(it.expressions()), span);
    }
    if (expression instanceof TickTockParser.InfixContext it) {
      Ast left = expression(it.expression(0));
      Ast right = expression(it.expression(1));
      String function = OperatorNames.INFIX.get(it.operator.getText());
      return function == null
          ? new Lazy(name(it.operator), left, right, span)
          : operator(function, it.operator, span, left, right);
    }
    if (expression instanceof TickTockParser.PrefixContext it) {
      return operator(
          requireNonNull(OperatorNames.PREFIX.get(it.operator.getText())),
          it.operator,
          span,
          expression(it.expression()));
    }
    if (expression instanceof TickTockParser.FieldContext it) {
      return operator("__item__", it.operator, span, expression(it.expression()), key(it.NAME()));
    }
    if (expression instanceof TickTockParser.GroupContext it) {
      return expression(it.expression());
    }
    if (expression instanceof TickTockParser.ListContext it) {
      return new ListLiteral(expressions(it.expressions()), span);
    }
    if (expression instanceof TickTockParser.WhenContext it) {
      return new When(
          each(
              it.branch(),
              branch ->
                  new Branch(
                      expression(branch.expression()),
                      commands(branch.commandSequence()),
                      span(branch))),
          span);
    }
    List<Ast> items = new ArrayList<>();
    for (TickTockParser.EntryContext entry : ((TickTockParser.HashContext) expression).entry()) {
      items.add(entry.key == null ? key(entry.NAME()) : expression(entry.key));
      items.add(expression(entry.value));
    }
    return new HashLiteral(items, span);
  }

  private Ast operator(String function, Token operator, Span span, Ast... operands) {
    return new Call(new Name(function, span(operator)), List.of(operands), span);
  }

  private Ast variable(TerminalNode name) {
    return new Variable(name(name), span(name.getSymbol()));
  }

  private Ast key(TerminalNode name) {
    return new Literal(name.getText(), span(name.getSymbol()));
  }

  private Object value(Token literal) {
    String text = literal.getText();
    return switch (literal.getType()) {
      case TickTockLexer.RAW_STRING -> text.substring(1, text.length() - 1);
      case TickTockLexer.STRING -> unquote(literal, ESCAPES);
      case TickTockLexer.QUOTED_STRING -> quoted(literal);
      default -> number(text.replace("_", ""));
    };
  }

  /** One character in single quotes is its code; more are a string. */
  private Object quoted(Token literal) {
    String text = unquote(literal, ESCAPES);
    if (literal.getText().equals("''")) {
      unit.error(span(literal), "single quotes cannot be empty").help("the empty string is `\"\"`");
    }
    return text.codePointCount(0, text.length()) == 1 ? Double.valueOf(text.codePointAt(0)) : text;
  }

  private static double number(String text) {
    int form =
        text.length() > 2 && text.charAt(0) == '0'
            ? "xob".indexOf(Character.toLowerCase(text.charAt(1)))
            : -1;
    if (form >= 0 && text.indexOf('p') < 0 && text.indexOf('P') < 0) {
      return Numbers.parseDigits(text.substring(2), form == 0 ? 16 : form == 1 ? 8 : 2);
    }
    return text.length() > 1 && text.startsWith("0") && text.matches("[0-7]+")
        ? Numbers.parseDigits(text, 8)
        : Double.parseDouble(text);
  }
}
