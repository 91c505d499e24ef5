package lang.ticktock.compiler;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Lints;
import lang.core.diagnostic.TextLints;
import lang.core.diagnostic.TextLints.Operand;
import lang.core.diagnostic.TextLints.Shape;
import lang.core.diagnostic.Words;
import lang.core.ir.Operation;
import lang.core.symbol.Symbol;
import lang.ticktock.syntax.Ast;
import lang.ticktock.syntax.Ast.Call;
import lang.ticktock.syntax.Ast.Let;
import lang.ticktock.syntax.Ast.Literal;
import lang.ticktock.syntax.Ast.Variable;

/**
 * The {@link Linter}'s checks of what a built-in is given: text for a number, a function for its
 * result, or too few or too many arguments. It is shown each node after the node's parts.
 */
final class OperandLints {
  static final Set<String> ARITHMETIC =
      Set.of("__add__", "__sub__", "__mul__", "__div__", "__mod__");

  /** The functions with no parameters, which look like constants. */
  private static final Set<String> NULLARY = Set.of("random", "time");

  private final Unit unit;
  private final Lints lints;
  private final TextLints text;
  private final Map<Symbol, Shape> variables = new HashMap<>();
  private final Map<Ast, Shape> calls = new IdentityHashMap<>();

  OperandLints(Unit unit, Lints lints) {
    this.unit = unit;
    this.lints = lints;
    this.text = new TextLints(unit);
  }

  void let(Let let) {
    variables.put(unit.index().symbolOf(let.name()), shapeOf(let.value()));
  }

  void call(Call call) {
    Operation builtin = unit.index().symbolOf(call.function()).meaning(Operation.class);
    if (builtin == null) {
      return;
    }
    String function = call.function().text();
    List<Ast> operands = call.arguments();
    if (!builtin.accepts(operands.size())) {
      wrongCount(call, builtin);
      return;
    }
    if (ARITHMETIC.contains(function)) {
      operands.forEach(this::uncalled);
    } else if (function.equals("__eq__") || function.equals("__ne__")) {
      text.equality(operand(operands.get(0)), operand(operands.get(1)));
    } else if (function.equals("str") && !(operands.get(0) instanceof Literal)) {
      // Whoever converts a literal wants to see its codes.
      text.conversion(call.function().span(), operand(operands.get(0)));
    }
    calls.put(call, resultOf(function, operands));
  }

  private void wrongCount(Call call, Operation builtin) {
    String function = call.function().text();
    Diagnostic warning =
        unit.warning(
            call.span(),
            "`"
                + function
                + "` takes "
                + Words.count(builtin.arity(), "argument")
                + ", not "
                + call.arguments().size());
    if (function.equals("inln") && call.arguments().isEmpty()) {
      warning.replaceWith("inln(-1)");
    } else {
      warning.help(
          function.matches("(out|err)(ln)?")
              ? "it prints one string: join the pieces, as in `\"n = \" + str(n)`"
              : "call it as `" + builtin.signature(function) + "`");
    }
  }

  private void uncalled(Ast operand) {
    if (operand instanceof Variable variable
        && NULLARY.contains(variable.name().text())
        && unit.index().symbolOf(variable.name()).kind() == Symbol.Kind.BUILTIN) {
      lints.notCalled(variable.span()).fix(variable.span().after(), "()");
    }
  }

  private Shape resultOf(String function, List<Ast> operands) {
    return switch (function) {
      case "in", "inln" -> Shape.INPUT;
      case "str" -> Shape.STRING;
      case "size", "floor", "num", "__sub__", "__mul__", "__div__", "__mod__" -> Shape.NUMBER;
      case "__add__" -> shapeOf(operands.get(0)).plus(shapeOf(operands.get(1)));
      case "__item__", "head" -> shapeOf(operands.get(0)).isText() ? Shape.CODE : Shape.UNKNOWN;
      default -> Shape.UNKNOWN;
    };
  }

  private Shape shapeOf(Ast node) {
    if (node instanceof Literal literal) {
      return literal.value() instanceof String ? Shape.STRING : Shape.NUMBER;
    }
    return node instanceof Variable variable
        ? variables.getOrDefault(unit.index().symbolOf(variable.name()), Shape.UNKNOWN)
        : calls.getOrDefault(node, Shape.UNKNOWN);
  }

  private Operand operand(Ast node) {
    return new Operand(node.span(), shapeOf(node));
  }
}
