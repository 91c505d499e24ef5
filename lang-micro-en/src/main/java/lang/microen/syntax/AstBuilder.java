package lang.microen.syntax;

import java.util.ArrayList;
import java.util.List;
import lang.core.Unit;
import lang.core.source.Span;
import lang.core.syntax.TreeBuilder;
import lang.microen.syntax.Expression.Access;
import lang.microen.syntax.Expression.Application;
import lang.microen.syntax.Expression.ArrayLiteral;
import lang.microen.syntax.Expression.Assignment;
import lang.microen.syntax.Expression.Group;
import lang.microen.syntax.Expression.Index;
import lang.microen.syntax.Expression.Infix;
import lang.microen.syntax.Expression.Literal;
import lang.microen.syntax.Expression.Prefix;
import lang.microen.syntax.Expression.Variable;
import lang.microen.syntax.Statement.Block;
import lang.microen.syntax.Statement.Break;
import lang.microen.syntax.Statement.Conditional;
import lang.microen.syntax.Statement.Continue;
import lang.microen.syntax.Statement.Declaration;
import lang.microen.syntax.Statement.Definition;
import lang.microen.syntax.Statement.Evaluation;
import lang.microen.syntax.Statement.For;
import lang.microen.syntax.Statement.ForIn;
import lang.microen.syntax.Statement.Parameter;
import lang.microen.syntax.Statement.Return;
import lang.microen.syntax.Statement.Structure;
import lang.microen.syntax.TypeName.ArrayName;
import lang.microen.syntax.TypeName.BareFunc;
import lang.microen.syntax.TypeName.FunctionName;
import lang.microen.syntax.TypeName.Named;
import org.antlr.v4.runtime.Token;

/** Builds the syntax tree from ANTLR's contexts. */
public final class AstBuilder extends TreeBuilder {
  private static final String ESCAPES = "nrt0\\'\"x";

  private AstBuilder(Unit unit) {
    super(unit);
  }

  public static Block parse(Unit unit) {
    return new AstBuilder(unit)
        .statements(new MicroEnGrammar().parse(unit).statementSequence(), unit.source().whole());
  }

  private Block block(MicroEnParser.BlockContext block) {
    return statements(block.statementSequence(), span(block));
  }

  private Block statements(MicroEnParser.StatementSequenceContext sequence, Span span) {
    List<MicroEnParser.StatementContext> statements = new ArrayList<>(sequence.statement());
    statements.removeIf(statement -> statement instanceof MicroEnParser.EmptyStatementContext);
    return new Block(each(statements, this::statement), span);
  }

  private Statement statement(MicroEnParser.StatementContext statement) {
    Span span = span(statement);
    if (statement instanceof MicroEnParser.DeclarationContext it) {
      return new Declaration(
          it.keyword.getText().equals("const"),
          name(it.NAME()),
          type(it.type()),
          optional(it.expression(), this::expression),
          span);
    }
    if (statement instanceof MicroEnParser.FunctionContext it) {
      List<Parameter> parameters =
          each(
              it.parameter(),
              parameter -> new Parameter(name(parameter.NAME()), type(parameter.type())));
      return new Definition(
          name(it.NAME()), parameters, optional(it.type(), this::type), block(it.block()), span);
    }
    if (statement instanceof MicroEnParser.StructureContext it) {
      return new Structure(name(it.NAME()), block(it.block()), span);
    }
    if (statement instanceof MicroEnParser.BlockStatementContext it) {
      return block(it.block());
    }
    if (statement instanceof MicroEnParser.IfStatementContext it) {
      return conditional(it.conditional());
    }
    if (statement instanceof MicroEnParser.ForInContext it) {
      return new ForIn(name(it.NAME()), expression(it.expression()), block(it.block()), span);
    }
    if (statement instanceof MicroEnParser.LoopContext it) {
      return new For(optional(it.expression(), this::expression), block(it.block()), span);
    }
    if (statement instanceof MicroEnParser.ReturnStatementContext it) {
      return new Return(it.ERROR_TAG() != null, optional(it.expression(), this::expression), span);
    }
    if (statement instanceof MicroEnParser.JumpContext it) {
      return it.keyword.getText().equals("break") ? new Break(span) : new Continue(span);
    }
    return new Evaluation(
        expression(((MicroEnParser.ExpressionStatementContext) statement).expression()), span);
  }

  private Statement conditional(MicroEnParser.ConditionalContext it) {
    Statement otherwise =
        it.conditional() != null
            ? conditional(it.conditional())
            : optional(it.block(1), this::block);
    return new Conditional(expression(it.expression()), block(it.block(0)), otherwise, span(it));
  }

  private TypeName type(MicroEnParser.TypeContext type) {
    if (type instanceof MicroEnParser.NamedTypeContext it) {
      return new Named(name(it.word), span(it));
    }
    if (type instanceof MicroEnParser.ArrayTypeContext it) {
      return new ArrayName(optional(it.expression(), this::expression), type(it.type()), span(it));
    }
    MicroEnParser.SignatureContext signature =
        ((MicroEnParser.FunctionTypeContext) type).signature();
    return signature == null
        ? new BareFunc(span(type))
        : new FunctionName(
            each(signature.parameters, this::type),
            optional(signature.result, this::type),
            span(type));
  }

  private Expression expression(MicroEnParser.ExpressionContext expression) {
    Span span = span(expression);
    if (expression instanceof MicroEnParser.VariableContext it) {
      return new Variable(name(it.NAME()), span);
    }
    if (expression instanceof MicroEnParser.LiteralContext it) {
      return new Literal(value(it.value), span);
    }
    List<Expression> parts =
        each(expression.getRuleContexts(MicroEnParser.ExpressionContext.class), this::expression);
    if (expression instanceof MicroEnParser.InfixContext it) {
      return it.operator.getText().equals("=")
          ? new Assignment(parts.get(0), parts.get(1), span)
          : new Infix(name(it.operator), parts.get(0), parts.get(1), span);
    }
    if (expression instanceof MicroEnParser.PrefixContext it) {
      return new Prefix(name(it.operator), parts.get(0), span);
    }
    if (expression instanceof MicroEnParser.MemberContext it) {
      return new Access(parts.get(0), name(it.NAME()), span);
    }
    if (expression instanceof MicroEnParser.IndexContext) {
      return new Index(parts.get(0), parts.get(1), span);
    }
    if (expression instanceof MicroEnParser.CallContext) {
      return new Application(parts.get(0), parts.subList(1, parts.size()), span);
    }
    return expression instanceof MicroEnParser.GroupContext
        ? new Group(parts.get(0), span)
        : new ArrayLiteral(parts, span);
  }

  private Object value(Token literal) {
    return switch (literal.getType()) {
      case MicroEnLexer.STRING -> unquote(literal, ESCAPES);
      case MicroEnLexer.CHARACTER -> quoted(literal);
      case MicroEnLexer.NUMBER -> number(literal);
      default -> literal.getText().equals("true");
    };
  }

  private long number(Token literal) {
    String text = literal.getText();
    int radix = text.startsWith("0x") ? 16 : text.startsWith("0b") ? 2 : 10;
    try {
      return radix == 10 ? integer(literal) : Long.parseUnsignedLong(text.substring(2), radix);
    } catch (NumberFormatException tooLarge) {
      unit.error(span(literal), "this number does not fit in 64 bits")
          .help("the largest is 0xffffffffffffffff");
      return 0;
    }
  }

  /** A word in single quotes is an error, but is typed as the string that was meant. */
  private Object quoted(Token literal) {
    long code = character(literal, ESCAPES);
    return literal.getText().matches("'[^\\\\]{2,}'") ? literal.getText() : code;
  }
}
