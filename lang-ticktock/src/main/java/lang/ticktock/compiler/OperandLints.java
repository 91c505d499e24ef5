package lang.ticktock.compiler;

import java.util.List;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Lints;
import lang.core.diagnostic.TextLints;
import lang.core.diagnostic.Words;
import lang.core.ir.Operation;
import lang.core.source.Span;
import lang.ticktock.syntax.Ast;
import lang.ticktock.syntax.Ast.Call;
import lang.ticktock.syntax.Ast.Let;
import lang.ticktock.syntax.Ast.Literal;
import lang.ticktock.syntax.Ast.Variable;

/**
 * The {@link Linter}'s checks of what a built-in is given: too few or too many arguments, a
 * function in place of its result, or text in place of a number.
 */
final class OperandLints {
  private final Unit unit;
  private final Lints lints;
  private final TextLints text;

  OperandLints(Unit unit, Lints lints) {
    this.unit = unit;
    this.lints = lints;
    this.text = new TextLints(unit);
  }

  /** Looks at a node whose parts it has seen. */
  void visit(Ast node) {
    if (node instanceof Literal literal) {
      text.literal(literal.span(), literal.value());
    } else if (node instanceof Variable variable) {
      text.use(variable.span(), unit.index().symbolOf(variable.name()));
    } else if (node instanceof Let let) {
      text.definition(unit.index().symbolOf(let.name()), let.value().span());
    } else if (node instanceof Call call) {
      call(call);
    }
  }

  private void call(Call call) {
    Operation builtin = BuiltinFacts.function(call.function(), unit);
    if (builtin == null) {
      return;
    }
    List<Span> operands = call.arguments().stream().map(Ast::span).toList();
    if (!builtin.accepts(operands.size())) {
      wrongCount(call, builtin);
    } else if (call.function().text().equals("__item__")) {
      text.item(call.span(), operands.get(0));
    } else {
      call.arguments().forEach(this::uncalled);
      text.call(call.span(), call.function().span(), operands);
    }
  }

  private void wrongCount(Call call, Operation builtin) {
    String name = call.function().text();
    int count = call.arguments().size();
    Diagnostic warning =
        unit.warning(
            call.span(),
            "`" + name + "` takes " + Words.count(builtin.arity(), "argument") + ", not " + count);
    if (name.equals("inln") && count == 0) {
      warning.replaceWith("inln(-1)");
    } else if (BuiltinFacts.OUTPUTS.contains(name)) {
      warning.help(
          count == 0
              ? "it prints a string, which may be `\"\"`"
              : "it prints one string: join the pieces, as in `\"n = \" + str(n)`");
    } else {
      warning
          .note(builtin.help())
          .help(
              "call it as `"
                  + (builtin.arity() == 0 ? name + "()" : builtin.signature(name))
                  + "`");
    }
  }

  /** A function with no parameters, such as {@code random}, is easily taken for a constant. */
  private void uncalled(Ast operand) {
    if (operand instanceof Variable variable) {
      Operation function = BuiltinFacts.function(variable.name(), unit);
      if (function != null && function.arity() == 0) {
        lints.notCalled(variable.span()).fix(variable.span().after(), "()");
      }
    }
  }
}
