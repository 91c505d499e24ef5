package lang.microru.compiler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lang.core.Unit;
import lang.core.diagnostic.TextLints;
import lang.core.symbol.Symbol;
import lang.microru.syntax.Ast;
import lang.microru.syntax.Ast.Call;
import lang.microru.syntax.Ast.Identifier;
import lang.microru.syntax.Ast.Let;
import lang.microru.syntax.Ast.Literal;

/**
 * The {@link Linter}'s checks of text as an operand: those of {@link TextLints}, and one for the
 * line end that {@code inln} keeps, unlike Python's {@code input}.
 */
final class OperandLints {
  private final Unit unit;
  private final TextLints text;

  /** The variables that hold a whole line of input. */
  private final Set<Symbol> lines = new HashSet<>();

  private final List<Literal> comparedWithLines = new ArrayList<>();

  OperandLints(Unit unit) {
    this.unit = unit;
    this.text = new TextLints(unit);
  }

  /** Looks at an entity whose parts it has seen. */
  void visit(Ast entity) {
    if (entity instanceof Literal literal) {
      text.literal(literal.span(), literal.value());
    } else if (entity instanceof Identifier identifier) {
      text.use(identifier.span(), unit.index().symbolOf(identifier.name()));
    } else if (entity instanceof Let let && let.name() != null && !let.body().isEmpty()) {
      Symbol variable = unit.index().symbolOf(let.name());
      Ast value = requireNonNull(Linter.last(let.body()));
      text.definition(variable, value.span());
      if (isLine(value)) {
        lines.add(variable);
      }
    } else if (entity instanceof Call call) {
      call(call, BuiltinFacts.called(call, unit));
    }
  }

  /** Warns of each string that lacks a line end, unless the program tries it with one as well. */
  void finish() {
    Set<Object> tried = new HashSet<>();
    comparedWithLines.forEach(literal -> tried.add(literal.value()));
    for (Literal literal : comparedWithLines) {
      if (literal.value() instanceof String string
          && !string.isEmpty()
          && !string.endsWith("\n")
          && !tried.contains(string + "\n")) {
        String written = literal.span().text();
        unit.warning(literal.span(), "`inln` keeps the line end, and this string has none")
            .replaceWith(written.substring(0, written.length() - 1) + "\\n\"");
      }
    }
  }

  private void call(Call call, String builtin) {
    List<Ast> operands = call.arguments();
    if (builtin.equals(".")) {
      text.item(call.span(), operands.get(1).span());
    } else if (!builtin.isEmpty()) {
      text.call(
          call.span(),
          requireNonNull(call.name()).span(),
          operands.stream().map(Ast::span).toList());
    }
    if ((builtin.equals("==") || builtin.equals("!="))
        && operands.stream().anyMatch(this::isLine)) {
      for (Ast operand : operands) {
        if (operand instanceof Literal literal) {
          comparedWithLines.add(literal);
        }
      }
    }
  }

  /**
   * Whether it is {@code inln} with no limit, which is nil or a negative one, or a variable for
   * that.
   */
  private boolean isLine(Ast entity) {
    if (entity instanceof Identifier identifier) {
      return lines.contains(unit.index().symbolOf(identifier.name()));
    }
    if (entity instanceof Call read && BuiltinFacts.called(read, unit).equals("inln")) {
      Ast limit = read.arguments().get(0);
      return BuiltinFacts.called(limit, unit).equals("_") || limit.span().text().equals("nil");
    }
    return false;
  }
}
