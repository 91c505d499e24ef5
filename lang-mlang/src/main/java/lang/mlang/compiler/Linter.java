package lang.mlang.compiler;

import java.util.List;
import java.util.Objects;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Lints;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.core.value.Nil;
import lang.mlang.syntax.Ast;
import lang.mlang.syntax.Ast.Application;
import lang.mlang.syntax.Ast.Assignment;
import lang.mlang.syntax.Ast.Block;
import lang.mlang.syntax.Ast.Conditional;
import lang.mlang.syntax.Ast.Func;
import lang.mlang.syntax.Ast.Infix;
import lang.mlang.syntax.Ast.Literal;
import lang.mlang.syntax.Ast.Prefix;
import lang.mlang.syntax.Ast.Variable;
import org.jspecify.annotations.Nullable;

/** Warns of valid code that a habit from C, Python or JavaScript has probably made wrong. */
final class Linter {
  private final Unit unit;
  private final Lints lints;

  /** The function whose every call gets to here, with no {@code if} on the way; else null. */
  private @Nullable Symbol unconditionalFunction;

  private Linter(Unit unit) {
    this.unit = unit;
    this.lints = new Lints(unit);
  }

  static void check(Block program, Unit unit) {
    Linter linter = new Linter(unit);
    for (int i = 0; i < program.statements().size(); i++) {
      linter.topLevel(program, i);
    }
  }

  /** A prompt or a result file shows the values of these statements, so few count as unused. */
  private void topLevel(Block program, int index) {
    Ast statement = program.statements().get(index);
    Span place = program.places().get(index);
    List<Ast> rest = program.statements().subList(index + 1, program.statements().size());
    boolean isBeforeAction = !rest.isEmpty() && !isPure(rest.get(0));
    if (warnedOfDecrement(statement)) {
      return;
    }
    if (!unit.isInteractive()
        && ((statement instanceof Variable variable && isFunction(variable))
            || (isBeforeAction
                && (isMistypedAssignment(statement) || statement instanceof Prefix)))) {
      discarded(statement, place);
    }
    if (statement instanceof Conditional choice && !rest.isEmpty()) {
      mistypedAssignmentIn(choice.then(), choice.otherwise());
    }
    if (statement instanceof Assignment assignment && assignment.value() instanceof Func function) {
      lints.uncalledMain(assignment.name(), function.parameters().size(), "main()");
    }
    visit(statement);
  }

  private void visit(Ast node) {
    Symbol outer = unconditionalFunction;
    if (node instanceof Assignment assignment && assignment.value() instanceof Func function) {
      unconditionalFunction = unit.index().find(assignment.name());
      visit(function.body());
    } else if (node instanceof Func function) {
      unconditionalFunction = null;
      visit(function.body());
    } else if (node instanceof Conditional choice) {
      if (choice.condition() instanceof Variable tested && isFunction(tested)) {
        lints.notCalled(tested.name().span());
      }
      visit(choice.condition());
      unconditionalFunction = null;
      visit(choice.then());
      visit(choice.otherwise());
    } else if (node instanceof Block block) {
      block(block);
    } else {
      if (node instanceof Infix infix) {
        infix(infix);
      } else if (node instanceof Prefix prefix
          && decremented(prefix) instanceof Variable variable) {
        lints.decrementAsValue(
            prefix.operator().span().to(variable.name().span()),
            "(" + variable.name().text() + " - 1)");
      }
      node.parts().forEach(this::visit);
    }
    unconditionalFunction = outer;
  }

  private void block(Block block) {
    for (int i = 0; i < block.statements().size(); i++) {
      Ast statement = block.statements().get(i);
      if (warnedOfDecrement(statement)) {
        continue;
      }
      if (i < block.statements().size() - 1) {
        discarded(statement, block.places().get(i));
      }
      visit(statement);
      unconditionalFunction = statement instanceof Conditional ? null : unconditionalFunction;
    }
  }

  /** Looks at a statement that is not the last of its block, so that its value is dropped. */
  private void discarded(Ast statement, Span place) {
    if (statement instanceof Conditional choice) {
      lostResult(choice.then());
      lostResult(choice.otherwise());
    } else if (statement instanceof Variable variable && isFunction(variable)) {
      lints.notCalled(variable.name().span());
    } else if (isMistypedAssignment(statement)) {
      lints.comparisonAsAssignment(trimmed(place), ((Infix) statement).operator().span());
    } else if ((statement instanceof Infix || statement instanceof Prefix) && isPure(statement)) {
      lints
          .unusedValue(trimmed(place))
          .help(
              place.text().startsWith("- ")
                  ? "a line end ends the statement: put the `-` at the end of the line before"
                  : "a block yields only its last statement: assign this value, or `return` it");
    }
  }

  /**
   * Looks at the last statement of a branch in a function, where more statements follow the {@code
   * if}.
   */
  private void lostResult(Block branch) {
    int last = branch.statements().size() - 1;
    Ast result = last < 0 ? null : branch.statements().get(last);
    if (result == null
        || !isPure(result)
        || isNull(result)
        || (result instanceof Prefix prefix && decremented(prefix) != null)) {
      return;
    }
    Span value = trimmed(branch.places().get(last));
    Diagnostic warning =
        lints
            .unusedValue(value)
            .help("more statements follow this `if`: write `return`, or put them in an `else`");
    if (isMistypedAssignment(result)) {
      // Either cure is likely, so neither is offered as the fix.
      warning.help("`==` compares: to assign, write `=`");
    } else {
      warning.fix(value, "return " + value.text());
    }
  }

  /** At the top level, the comparison in {@code if (c) { x == 5 }} is hardly meant as a result. */
  private void mistypedAssignmentIn(Block branch, Block other) {
    int last = branch.statements().size() - 1;
    if (last >= 0
        && other.statements().isEmpty()
        && isMistypedAssignment(branch.statements().get(last))) {
      discarded(branch.statements().get(last), branch.places().get(last));
    }
  }

  private static boolean isMistypedAssignment(Ast statement) {
    return statement instanceof Infix infix
        && infix.operator().text().equals("==")
        && infix.left() instanceof Variable;
  }

  private boolean warnedOfDecrement(Ast statement) {
    if (statement instanceof Prefix prefix && decremented(prefix) instanceof Variable variable) {
      lints.decrement(prefix.operator().span().to(variable.name().span()), variable.name().text());
      return true;
    }
    return false;
  }

  /** The operand of {@code --}, if the expression is that. */
  private static @Nullable Ast decremented(Prefix outer) {
    return outer.operand() instanceof Prefix inner
            && Lints.isDecrement(outer.operator().span(), inner.operator().span())
        ? inner.operand()
        : null;
  }

  private void infix(Infix infix) {
    Span sign = infix.operator().span();
    switch (infix.operator().text()) {
      case "^" -> {
        if (infix.parts().stream().anyMatch(Linter::isIntegerAboveOne)) {
          unit.warning(sign, "`^` is logical: it is true if just one operand is, and is no power")
              .help("for a power, multiply, or write a function that does");
        }
      }
      case "&&", "||" -> logic(infix);
      case "<", ">" -> {
        // Two truth values may be ordered, as in `(a < b) < (c < d)`.
        boolean isTruth =
            isOrdering(infix.right())
                || (infix.right() instanceof Literal it && it.value() instanceof Boolean);
        if (isOrdering(infix.left()) && !isTruth) {
          lints.chainedComparison(sign);
        }
      }
      case "-" -> {
        // A line end after an operator is ignored, so `n--` takes the next line as its operand.
        Span rest = unit.source().span(sign.start(), unit.source().line(sign.line()).end());
        if (infix.left() instanceof Variable variable
            && variable.name().span().end() == sign.start()
            && rest.end() - rest.start() < 80
            && rest.text().strip().equals("--")) {
          lints.decrement(
              unit.source().span(variable.name().span().start(), sign.end() + 1),
              variable.name().text());
        }
      }
      default -> {}
    }
  }

  private void logic(Infix infix) {
    String operator = "`" + infix.operator().text() + "`";
    if (isIntegerAboveOne(infix.right())) {
      unit.warning(
              infix.operator().span(),
              operator + " yields true or false, never the number after it")
          .help(
              "for a default, write `if (x) { x } else { 5 }`; to test for two values, `x == 1 || x == 2`");
    }
    Span effect = unguardedEffect(infix.right(), infix.left());
    if (effect != null) {
      unit.warning(
              effect, operator + " evaluates both operands, so this runs whatever the first one is")
          .help("to run it only sometimes, put it in an `if`");
    }
  }

  /**
   * The place of something in {@code node} that the {@code guard} was meant to keep from running.
   */
  private @Nullable Span unguardedEffect(Ast node, Ast guard) {
    if (node instanceof Application call && call.callee() instanceof Variable callee) {
      Symbol function = unit.index().find(callee.name());
      boolean prints =
          function != null
              && function.kind() == Symbol.Kind.BUILTIN
              && function.name().equals("print");
      if ((prints && isPure(guard) && !(guard instanceof Literal))
          || (function != null && function == unconditionalFunction)) {
        return call.span();
      }
    }
    if (node instanceof Infix infix) {
      if (infix.operator().text().equals("/")
          && infix.right() instanceof Variable divisor
          && tests(guard, divisor)) {
        return infix.operator().span();
      }
      if (infix.operator().text().equals("&&") || infix.operator().text().equals("||")) {
        return null;
      }
    }
    return node instanceof Conditional
        ? null
        : node.parts().stream()
            .map(part -> unguardedEffect(part, guard))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
  }

  /** Whether the guard is the variable itself, or compares it with 0. */
  private static boolean tests(Ast guard, Variable variable) {
    Ast subject =
        guard instanceof Infix test && test.right().equals(new Literal(0L)) ? test.left() : guard;
    return subject instanceof Variable tested
        && tested.name().text().equals(variable.name().text());
  }

  private boolean isFunction(Variable variable) {
    Symbol symbol = unit.index().find(variable.name());
    return symbol != null && symbol.kind() == Symbol.Kind.FUNCTION;
  }

  /** Whether it is a number that nobody would write for a truth value. */
  private static boolean isIntegerAboveOne(Ast node) {
    return node instanceof Literal literal && literal.value() instanceof Long number && number > 1;
  }

  private static boolean isOrdering(Ast node) {
    return node instanceof Infix infix && infix.operator().text().matches("[<>]");
  }

  private static boolean isNull(Ast node) {
    return node instanceof Literal literal && literal.value() == Nil.NIL;
  }

  private static boolean isPure(Ast node) {
    return node instanceof Literal
        || node instanceof Variable
        || ((node instanceof Infix || node instanceof Prefix)
            && node.parts().stream().allMatch(Linter::isPure));
  }

  /** A statement's place, without the {@code ;} or line end that closes it. */
  private static Span trimmed(Span statement) {
    int end = statement.end();
    while (";\n \t".indexOf(statement.source().codeAt(end - 1)) >= 0) {
      end--;
    }
    return statement.source().span(statement.start(), end);
  }
}
