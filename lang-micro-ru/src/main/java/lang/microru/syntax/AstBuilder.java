package lang.microru.syntax;

import java.util.List;
import lang.core.Unit;
import lang.core.source.Span;
import lang.core.syntax.TreeBuilder;
import lang.core.value.Numbers;
import lang.microru.syntax.Ast.Cast;
import lang.microru.syntax.Ast.Fn;
import lang.microru.syntax.Ast.Identifier;
import lang.microru.syntax.Ast.Let;
import lang.microru.syntax.Ast.Literal;
import lang.microru.syntax.Ast.Parameter;
import org.antlr.v4.runtime.Token;

/** Builds the entities from ANTLR's contexts. */
public final class AstBuilder extends TreeBuilder {
  private static final String ESCAPES = "bfnrt\\/'\"xu";

  private AstBuilder(Unit unit) {
    super(unit);
  }

  public static List<Ast> parse(Unit unit) {
    return new AstBuilder(unit).entities(new MicroRuGrammar().parse(unit).entitySequence());
  }

  private List<Ast> entities(MicroRuParser.EntitySequenceContext sequence) {
    return each(sequence.entity(), this::entity);
  }

  private Ast entity(MicroRuParser.EntityContext entity) {
    Span span = span(entity);
    if (entity instanceof MicroRuParser.IdentifierContext it) {
      return new Identifier(name(it.NAME()), span);
    }
    if (entity instanceof MicroRuParser.LiteralContext it) {
      return new Literal(value(it.value), span);
    }
    if (entity instanceof MicroRuParser.BindingContext it) {
      return new Let(
          optional(it.NAME(), this::name), type(it.type()), entities(it.entitySequence()), span);
    }
    if (entity instanceof MicroRuParser.CastContext it) {
      return new Cast(type(it.type()), entities(it.entitySequence()), span);
    }
    MicroRuParser.FunctionContext it = (MicroRuParser.FunctionContext) entity;
    List<Parameter> parameters =
        each(
            it.parameter(),
            parameter -> new Parameter(name(parameter.NAME()), type(parameter.type())));
    return new Fn(
        optional(it.NAME(), this::name),
        parameters,
        type(it.type()).after(parameters.size()),
        entities(it.entitySequence()),
        span);
  }

  private Arities type(MicroRuParser.TypeContext type) {
    return new Arities(each(type.NUMBER(), number -> arity(number.getSymbol())));
  }

  private int arity(Token number) {
    try {
      return Integer.parseInt(number.getText());
    } catch (NumberFormatException notWhole) {
      unit.error(span(number), "an arity is a whole number of arguments")
          .help("write it in decimal digits, as in `f:2`");
      return 0;
    }
  }

  private Object value(Token literal) {
    String text = literal.getText();
    return switch (literal.getType()) {
      case MicroRuLexer.STRING -> unquote(literal, ESCAPES);
      case MicroRuLexer.CHARACTER -> (double) character(literal, ESCAPES);
      default ->
          text.startsWith("0x")
              ? Numbers.parseDigits(text.substring(2), 16)
              : Double.parseDouble(text);
    };
  }
}
