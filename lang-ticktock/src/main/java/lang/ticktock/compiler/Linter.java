package lang.ticktock.compiler;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Lints;
import lang.core.diagnostic.Words;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.ticktock.syntax.Advice;
import lang.ticktock.syntax.Ast;
import lang.ticktock.syntax.Ast.Branch;
import lang.ticktock.syntax.Ast.Call;
import lang.ticktock.syntax.Ast.ClassDefinition;
import lang.ticktock.syntax.Ast.Handler;
import lang.ticktock.syntax.Ast.Lazy;
import lang.ticktock.syntax.Ast.Let;
import lang.ticktock.syntax.Ast.Literal;
import lang.ticktock.syntax.Ast.Send;
import lang.ticktock.syntax.Ast.SetState;
import lang.ticktock.syntax.Ast.Start;
import lang.ticktock.syntax.Ast.StateDefinition;
import lang.ticktock.syntax.Ast.Variable;
import lang.ticktock.syntax.Ast.When;

/** Warns of valid commands that a habit from C, Python or JavaScript has probably made wrong. */
final class Linter {
  private static final int LONGEST_DIVISOR = 16;

  private final Unit unit;
  private final Lints lints;
  private final OperandLints operandLints;
  private final SendLints sendLints;

  /** The value that each {@code let} gives its variable. */
  private final Map<Symbol, Ast> values = new HashMap<>();

  private Linter(Unit unit) {
    this.unit = unit;
    this.lints = new Lints(unit);
    this.sendLints = new SendLints(unit);
    this.operandLints = new OperandLints(unit, lints);
  }

  static void check(List<Ast> program, Unit unit) {
    Linter linter = new Linter(unit);
    for (Ast item : program) {
      if (item instanceof ClassDefinition definition) {
        for (StateDefinition state : definition.states()) {
          for (Handler handler : state.handlers()) {
            linter.commands(handler.commands(), false);
            linter.lostUpdates(handler, state);
            linter.sendLints.handler(handler);
          }
        }
      } else {
        linter.visit(item, true);
      }
    }
    linter.sendLints.finish();
  }

  /** {@code isUsed} says whether anything takes the value of the last command. */
  private void commands(List<Ast> commands, boolean isUsed) {
    for (int i = 0; i < commands.size(); i++) {
      Ast command = commands.get(i);
      Ast next = i + 1 < commands.size() ? commands.get(i + 1) : null;
      if (next != null
          && command instanceof Variable function
          && lacksParentheses(function, next)) {
        i++;
      } else {
        visit(command, isUsed && next == null);
      }
    }
  }

  /** Commands have no separator, so {@code outln "hi"} is two of them, which do nothing. */
  private boolean lacksParentheses(Variable function, Ast next) {
    boolean lacks =
        BuiltinFacts.EFFECTS.contains(builtin(function.name()))
            && function.span().sharesLineWith(next.span());
    if (lacks) {
      Span whole = function.span().to(next.span());
      String cure = function.name().text() + "(" + next.span().text() + ")";
      unit.warning(whole, "`" + function.name().text() + "` is not called")
          .help("arguments stand in parentheses: write " + Words.quote(cure))
          .fix(whole, cure);
    }
    return lacks;
  }

  private void visit(Ast node, boolean isUsed) {
    if (node instanceof When when) {
      for (Branch branch : when.branches()) {
        colonAfter(branch.condition());
        visit(branch.condition(), true);
        commands(branch.commands(), isUsed);
      }
      return;
    }
    if (node instanceof Call call) {
      call(call, isUsed);
    } else if (node instanceof Lazy lazy) {
      secondValue(lazy);
    } else if (node instanceof Send send) {
      sendLints.send(send);
    } else if (node instanceof Literal literal && literal.value() instanceof String) {
      lints.interpolation(literal.span(), "join the pieces, as in `\"n = \" + str(n)`");
    } else if (node instanceof Variable variable
        && !isUsed
        && BuiltinFacts.EFFECTS.contains(builtin(variable.name()))) {
      lints.notCalled(variable.span());
    } else if (node instanceof Let let) {
      values.put(unit.index().symbolOf(let.name()), let.value());
      floorDivision(let);
    }
    node.parts().forEach(part -> visit(part, true));
    operandLints.visit(node);
  }

  /**
   * In {@code => n > 3: outln("big")}, the condition is a list, and a list with an item is true.
   */
  private void colonAfter(Ast condition) {
    if (condition instanceof Call cons && isOperator(cons, ":")) {
      Span colon = cons.function().span();
      unit.warning(colon, "`:` builds a list, so this condition is always true")
          .help("the commands of a branch follow its condition with no `:`")
          .fix(colon, Character.isWhitespace(unit.source().codeAt(colon.end())) ? "" : " ");
    }
  }

  private void call(Call call, boolean isUsed) {
    String function = builtin(call.function());
    List<Ast> operands = call.arguments();
    Span place = call.function().span();
    if (unit.index().symbolOf(call.function()).kind() == Symbol.Kind.TYPE) {
      Diagnostic warning =
          unit.warning(place, "a class cannot be called")
              .help("the command `start " + place.text() + "(...)` makes an actor of it");
      if (!isUsed) {
        warning.fix(place, "start " + place.text());
      }
    } else if (isOperator(call, "^")) {
      lints.xorAsPower(place, operands.get(0).span(), operands.get(1).span(), "write `pow(x, y)`");
    } else if (isOrdering(call) && isOrdering(operands.get(0))) {
      lints.chainedComparison(place);
    } else if (function.equals("__item__") && operands.size() == 2) {
      item(call, valueOf(operands.get(0)), operands.get(1));
    } else if (isOperator(call, "-") && isDecrement(call)) {
      unit.warning(place, "`--` is two minus signs, which join two lines into one expression")
          .help("write `let n = n - 1`");
    } else if (!isUsed && !function.isEmpty() && !BuiltinFacts.EFFECTS.contains(function)) {
      lints
          .unusedValue(call.span())
          .help("no function or operator changes its operands: keep the result with `let`");
    }
  }

  private void item(Call call, Ast container, Ast key) {
    boolean isHash =
        container instanceof Ast.HashLiteral
            || (container instanceof Call maker && builtin(maker.function()).equals("with"));
    if (!isHash
        && isOperator(key, "-")
        && key.parts().size() == 1
        && key.parts().get(0) instanceof Literal) {
      unit.warning(key.span(), "a negative index finds nothing in a list, and yields nil")
          .help("the last item is `list[size(list) - 1]`");
    } else if ((container instanceof Ast.ListLiteral || container instanceof Literal)
        && key instanceof Literal name
        && name.value() instanceof String) {
      Diagnostic warning =
          unit.warning(key.span(), "a list has no fields or methods")
              .help("`size(list)` is its length, and `list + [item]` is a longer list");
      if (name.value().equals("length")) {
        warning.fix(call.span(), "size(" + call.arguments().get(0).span().text() + ")");
      }
    }
  }

  /** What a variable was given by its {@code let}, or else the expression itself. */
  private Ast valueOf(Ast node) {
    return node instanceof Variable variable
        ? values.getOrDefault(unit.index().symbolOf(variable.name()), node)
        : node;
  }

  /**
   * Whether a subtraction is {@code n--} at the end of a line, or {@code --n} at the start of one.
   */
  private boolean isDecrement(Call minus) {
    Span sign = minus.function().span();
    List<Ast> operands = minus.arguments();
    return operands.size() == 2
        && unit.source().codeAt(sign.end()) == '-'
        && !operands.get(0).span().sharesLineWith(operands.get(1).span().after());
  }

  /** In {@code let half = n // 2}, the divisor is a comment. */
  private void floorDivision(Let let) {
    int end = let.span().end();
    Span rest =
        unit.source()
            .span(
                end,
                Math.min(
                    end + LONGEST_DIVISOR, unit.source().line(unit.source().lineOf(end)).end()));
    // After a longer expression, such a comment more likely gives its value.
    boolean isOperand = let.value().parts().isEmpty() || let.value().span().end() < end;
    if (isOperand
        && rest.text().matches(" *// *\\d+ *")
        && !rest.text().strip().endsWith(" " + let.value().span().text())) {
      unit.warning(rest, "`//` begins a comment, and does not divide").help("write `floor(a / b)`");
    }
  }

  /** In {@code x == 1 || 2}, the 2 is a condition of its own. */
  private void secondValue(Lazy lazy) {
    if (lazy.operator().text().equals("||")
        && isOperator(lazy.left(), "==")
        && lazy.right() instanceof Literal) {
      lints.valueAsCondition(lazy.right().span(), "x == 1 || x == 2");
    }
  }

  /** Warns of {@code let n = n + 1} on a state's parameter, if the handler passes nothing on. */
  private void lostUpdates(Handler handler, StateDefinition state) {
    if (handler.commands().stream().anyMatch(Linter::passesValuesOn)) {
      return;
    }
    for (Ast command : handler.commands()) {
      // If nothing reads the new variable, the scopes have already reported it.
      if (command instanceof Let let
          && unit.index().symbolOf(let.name()).isUsed()
          && (isOperator(let.value(), "+") || isOperator(let.value(), "-"))
          && let.value().parts().get(0) instanceof Variable old
          && old.name().text().equals(let.name().text())) {
        Symbol outer = unit.index().symbolOf(old.name());
        if (state.parameters().stream().anyMatch(outer::isDeclaredBy)) {
          lints.shadowing(let.name().span(), outer).help(Advice.SHADOWING);
        }
      }
    }
  }

  private static boolean passesValuesOn(Ast node) {
    return node instanceof SetState
        || node instanceof Start
        || (node instanceof Send send && !send.arguments().isEmpty())
        || node.parts().stream().anyMatch(Linter::passesValuesOn);
  }

  private boolean isOrdering(Ast node) {
    return node instanceof Call call
        && call.arguments().size() == 2
        && BuiltinFacts.ORDERINGS.contains(builtin(call.function()));
  }

  private boolean isOperator(Ast node, String sign) {
    return node instanceof Call call
        && call.function().span().text().equals(sign)
        && !builtin(call.function()).isEmpty();
  }

  private String builtin(Name name) {
    return BuiltinFacts.named(name, unit);
  }
}
