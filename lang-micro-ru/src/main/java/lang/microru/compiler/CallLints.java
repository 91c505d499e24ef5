package lang.microru.compiler;

import static java.util.Objects.requireNonNull;

import java.util.List;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Lints;
import lang.core.diagnostic.Words;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.microru.syntax.Ast;
import lang.microru.syntax.Ast.Call;
import lang.microru.syntax.Ast.Fn;
import lang.microru.syntax.Ast.Identifier;
import lang.microru.syntax.Ast.Literal;

/**
 * The {@link Linter}'s checks of one call, and of the entity after it. Those that yield a boolean
 * say if they warned.
 */
final class CallLints {
  private final Unit unit;
  private final Lints lints;

  CallLints(Unit unit, Lints lints) {
    this.unit = unit;
    this.lints = lints;
  }

  /**
   * Whether the call's last argument looks like a statement: it prints or defines something, and
   * stands on a later line, no further in than the column. A choice may have such a branch, but not
   * beside a thunk.
   */
  static boolean endsInStatement(Call call, int column, Unit unit) {
    Ast taken = Linter.last(call.arguments());
    String builtin = BuiltinFacts.called(call, unit);
    return taken != null
        && (!BuiltinFacts.CHOICES.contains(builtin)
            || (builtin.equals("if") && call.arguments().get(1) instanceof Fn))
        && (Linter.isDefinition(taken)
            || BuiltinFacts.OUTPUTS.contains(BuiltinFacts.called(taken, unit)))
        && taken.span().line() != call.span().line()
        && taken.span().column() <= column;
  }

  /** A call that lacks an argument takes the statement on the next line in its place. */
  boolean takesNextLine(Call call, Ast statement) {
    if (call.name() == null || !endsInStatement(call, statement.span().column(), unit)) {
      return false;
    }
    Ast taken = requireNonNull(Linter.last(call.arguments()));
    Diagnostic warning =
        unit.warning(
                call.name().span(),
                Words.quote(call.name().text())
                    + " lacks an argument, and takes the next line for it")
            .remark(taken.span(), "taken as argument " + call.arguments().size());
    if (BuiltinFacts.called(call, unit).equals("if")) {
      Span yes = call.arguments().get(1).span();
      warning
          .help("`if` always has two branches: write `nil` for one that does nothing")
          .fix(yes.after(), " nil");
    } else if (!Advice.onOperator(warning, call.name(), null)) {
      warning.help(
          "a call goes on past the end of a line until it has all its arguments, which no commas part");
    }
    return true;
  }

  /** Finds a condition that is written with its operators between the operands. */
  boolean infixCondition(Call call) {
    if (!BuiltinFacts.called(call, unit).equals("if")) {
      return false;
    }
    Ast condition = call.arguments().get(0);
    return (condition instanceof Identifier || condition instanceof Literal)
        && call.arguments().get(1) instanceof Call yes
        && condition.span().sharesLineWith(yes.span())
        && (infixComparison(condition, yes, call.arguments().get(2))
            || infixArithmetic(condition, yes));
  }

  /**
   * In {@code if n == 0 yes no}, the comparison becomes the first branch, and takes {@code yes}.
   */
  private boolean infixComparison(Ast left, Call test, Ast otherBranch) {
    if (!isComparison(test)
        || !isBranch(test.arguments().get(1), test.arguments().get(0), otherBranch)) {
      return false;
    }
    Name operator = requireNonNull(test.name());
    Advice.onOperator(
        unit.warning(
            operator.span(), "this comparison is the first branch of `if`, not its condition"),
        operator,
        left);
    return true;
  }

  /**
   * In {@code if n % 2 == 0 yes no}, the remainder becomes the first branch, and takes the
   * comparison. A right program may add a truth value, but it neither divides by one nor compares a
   * number with a string, a thunk or an effect.
   */
  private boolean infixArithmetic(Ast left, Call operation) {
    String sign = BuiltinFacts.called(operation, unit);
    if (!BuiltinFacts.ARITHMETIC.contains(sign)
        || !(operation.arguments().get(1) instanceof Call test && isComparison(test))) {
      return false;
    }
    Ast taken = test.arguments().get(1);
    boolean isText =
        taken instanceof Literal second
            && second.value() instanceof String
            && test.arguments().get(0) instanceof Literal;
    if (!sign.matches("[/%]")
        && !isText
        && !(taken instanceof Fn)
        && !BuiltinFacts.EFFECTS.contains(BuiltinFacts.called(taken, unit))) {
      return false;
    }
    Span comparison = requireNonNull(test.name()).span();
    String cure =
        String.join(
            " ",
            comparison.text(),
            sign,
            left.span().text(),
            operation.arguments().get(0).span().text());
    unit.warning(
            requireNonNull(operation.name()).span(),
            "this operation is the first branch of `if`, not its condition")
        .help("operators come first: write `" + cure + " ...`")
        .fix(left.span().to(comparison), cure);
    return true;
  }

  private boolean isComparison(Ast entity) {
    return BuiltinFacts.COMPARISONS.contains(BuiltinFacts.called(entity, unit));
  }

  /**
   * Whether a comparison's second operand looks more like the partner of the {@code other} branch.
   */
  private boolean isBranch(Ast operand, Ast firstOperand, Ast other) {
    boolean isOtherTruth =
        other instanceof Fn
            || other instanceof Call
            || other.span().text().matches("0|1|true|false|nil");
    if (isComparison(other)) {
      return false;
    }
    return operand instanceof Fn
        || BuiltinFacts.EFFECTS.contains(BuiltinFacts.called(operand, unit))
        || (operand instanceof Literal && firstOperand instanceof Literal)
        || !isOtherTruth;
  }

  /**
   * In {@code + a b c} and {@code outln + "Hi, " who "!"}, the last entity was meant for the {@code
   * +}. A number or a name after an output may be the result of the body, so there only text
   * counts.
   */
  boolean thirdOperand(Ast entity, Ast next) {
    boolean isOutput = BuiltinFacts.OUTPUTS.contains(BuiltinFacts.called(entity, unit));
    Ast sum = isOutput ? ((Call) entity).arguments().get(0) : entity;
    boolean isText =
        (next instanceof Literal it && it.value() instanceof String text && !text.isEmpty())
            || BuiltinFacts.called(next, unit).equals("str");
    if (!BuiltinFacts.called(sum, unit).equals("+")
        || !sum.span().sharesLineWith(next.span())
        || !(isText || (!isOutput && (next instanceof Identifier || next instanceof Literal)))) {
      return false;
    }
    unit.warning(next.span(), "`+` takes two arguments, so this one is left over")
        .help("write one `+` for each further argument: `+ + a b c`")
        .fix(unit.source().span(sum.span().start(), sum.span().start()), "+ ");
    return true;
  }

  void power(Call call) {
    if (call.name() != null && BuiltinFacts.called(call, unit).equals("^")) {
      List<Ast> operands = call.arguments();
      lints.xorAsPower(
          call.name().span(), operands.get(0).span(), operands.get(1).span(), "write `pow x y`");
    }
  }
}
