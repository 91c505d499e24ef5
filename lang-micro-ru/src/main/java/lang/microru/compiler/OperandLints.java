package lang.microru.compiler;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import lang.core.Unit;
import lang.core.diagnostic.TextLints;
import lang.core.diagnostic.TextLints.Operand;
import lang.core.diagnostic.TextLints.Shape;
import lang.core.symbol.Symbol;
import lang.microru.syntax.Ast;
import lang.microru.syntax.Ast.Call;
import lang.microru.syntax.Ast.Identifier;
import lang.microru.syntax.Ast.Let;
import lang.microru.syntax.Ast.Literal;

/**
 * The {@link Linter}'s checks for text that is taken for a number or a character. It is shown each
 * entity after the entity's parts.
 */
final class OperandLints {
  private final Unit unit;
  private final TextLints text;

  /**
   * For each variable, the entity that gives its value, or that of the variable which it copies.
   */
  private final Map<Symbol, Ast> values = new HashMap<>();

  private final Map<Ast, Shape> calls = new IdentityHashMap<>();

  OperandLints(Unit unit) {
    this.unit = unit;
    this.text = new TextLints(unit);
  }

  void let(Let let) {
    Ast value = Linter.last(let.body());
    if (let.name() != null && value != null) {
      values.put(unit.index().symbolOf(let.name()), valueOf(value));
    }
  }

  void call(Call call) {
    String function = BuiltinFacts.called(call, unit);
    List<Ast> operands = call.arguments();
    if (function.equals("==") || function.equals("!=")) {
      text.equality(operand(operands.get(0)), operand(operands.get(1)));
      lineEnd(operands.get(0), operands.get(1));
      lineEnd(operands.get(1), operands.get(0));
    } else if (function.equals("str") && !(operands.get(0) instanceof Literal)) {
      // Whoever converts a literal wants to see its codes.
      text.conversion(requireNonNull(call.name()).span(), operand(operands.get(0)));
    }
    calls.put(call, resultOf(function, operands));
  }

  /** Unlike Python's {@code input}, {@code inln nil} keeps the end of the line. */
  private void lineEnd(Ast line, Ast other) {
    if (valueOf(line) instanceof Call read
        && BuiltinFacts.called(read, unit).equals("inln")
        && read.arguments().get(0).span().text().equals("nil")
        && other instanceof Literal literal
        && literal.value() instanceof String string
        && !string.isEmpty()
        && !string.endsWith("\n")) {
      String written = literal.span().text();
      unit.warning(literal.span(), "`inln` keeps the line end, and this string has none")
          .replaceWith(written.substring(0, written.length() - 1) + "\\n\"");
    }
  }

  private Shape resultOf(String function, List<Ast> operands) {
    return switch (function) {
      case "in", "inln" -> Shape.INPUT;
      case "str" -> Shape.STRING;
      case "size", "floor", "num", "-", "*", "/", "%" -> Shape.NUMBER;
      case "+" -> shapeOf(operands.get(0)).plus(shapeOf(operands.get(1)));
      case ".", "head" ->
          shapeOf(operands.get(operands.size() - 1)).isText() ? Shape.CODE : Shape.UNKNOWN;
      default -> Shape.UNKNOWN;
    };
  }

  private Shape shapeOf(Ast entity) {
    Ast value = valueOf(entity);
    if (value instanceof Literal literal) {
      return literal.value() instanceof String ? Shape.STRING : Shape.NUMBER;
    }
    return calls.getOrDefault(value, Shape.UNKNOWN);
  }

  private Ast valueOf(Ast entity) {
    return entity instanceof Identifier it
        ? values.getOrDefault(unit.index().symbolOf(it.name()), entity)
        : entity;
  }

  private Operand operand(Ast entity) {
    return new Operand(entity.span(), shapeOf(entity));
  }
}
