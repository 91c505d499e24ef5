package lang.ticktock.compiler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.Unit;
import lang.core.diagnostic.Words;
import lang.core.source.Name;
import lang.core.symbol.Symbol;
import lang.ticktock.syntax.Ast;
import lang.ticktock.syntax.Ast.Call;
import lang.ticktock.syntax.Ast.Handler;
import lang.ticktock.syntax.Ast.Lazy;
import lang.ticktock.syntax.Ast.Send;
import lang.ticktock.syntax.Ast.Variable;
import lang.ticktock.syntax.Ast.When;

/**
 * The {@link Linter}'s check of a {@code send} that gives too few arguments. That is legal, and the
 * other parameters are nil, so it is a mistake only if every handler of the message uses such a
 * parameter in arithmetic before any branch.
 */
final class SendLints {
  private final Unit unit;

  /**
   * For each message, the parameters up to the last that its least demanding handler calculates
   * with.
   */
  private final Map<String, List<Name>> required = new HashMap<>();

  private final List<Send> sends = new ArrayList<>();

  SendLints(Unit unit) {
    this.unit = unit;
  }

  void handler(Handler handler) {
    Set<Symbol> operands = new HashSet<>();
    collectOperands(handler.commands(), operands);
    List<Name> parameters = handler.parameters();
    int count = parameters.size();
    while (count > 0 && !operands.contains(unit.index().symbolOf(parameters.get(count - 1)))) {
      count--;
    }
    required.merge(
        handler.name().text(),
        parameters.subList(0, count),
        (a, b) -> a.size() <= b.size() ? a : b);
  }

  void send(Send send) {
    sends.add(send);
  }

  /** Warns, once all handlers and sends are known. */
  void finish() {
    for (Send send : sends) {
      List<Name> parameters = required.getOrDefault(send.message().text(), List.of());
      if (send.arguments().size() < parameters.size()) {
        Name missing = parameters.get(parameters.size() - 1);
        unit.warning(send.span(), "this gives no argument for `" + missing.text() + "`")
            .remark(missing.span(), "so this is nil, and the handler calculates with it")
            .help("give " + Words.count(parameters.size(), "argument"));
      }
    }
  }

  /**
   * Collects the variables that are operands of arithmetic before any branch. It yields false once
   * it has met a branch, which ends the search.
   */
  private boolean collectOperands(List<Ast> nodes, Set<Symbol> operands) {
    for (Ast node : nodes) {
      if (node instanceof When
          || node instanceof Lazy
          || !collectOperands(node.parts(), operands)) {
        return false;
      }
      if (node instanceof Call call
          && BuiltinFacts.ARITHMETIC.contains(BuiltinFacts.named(call.function(), unit))) {
        for (Ast operand : call.arguments()) {
          if (operand instanceof Variable variable) {
            operands.add(unit.index().symbolOf(variable.name()));
          }
        }
      }
    }
    return true;
  }
}
