package lang.microen.compiler;

import static java.util.Objects.requireNonNull;

import lang.core.Unit;
import lang.core.ir.Operation;
import lang.core.runtime.RunError;
import lang.core.symbol.Symbol;
import lang.microen.runtime.Operators;
import lang.microen.syntax.Expression;
import lang.microen.syntax.Expression.Application;
import lang.microen.syntax.Expression.Group;
import lang.microen.syntax.Expression.Infix;
import lang.microen.syntax.Expression.Literal;
import lang.microen.syntax.Expression.Prefix;
import lang.microen.syntax.Expression.Variable;
import org.jspecify.annotations.Nullable;

/** Evaluates the constant expressions of a program, once they are checked. */
final class Constants {
  private final Unit unit;
  private final Typing typing;

  Constants(Unit unit, Typing typing) {
    this.unit = unit;
    this.typing = typing;
  }

  /** The value; or null, with an error that says that {@code what} must be constant. */
  @Nullable Object require(Expression expression, String what) {
    try {
      Object value = valueOf(expression);
      if (value == null && !unit.hasErrors()) {
        unit.error(expression.span(), what + " needs a constant expression")
            .help("use literals, operators and names declared with `const`");
      }
      return value;
    } catch (RunError failure) {
      unit.error(expression.span(), requireNonNull(failure.getMessage()));
      return null;
    }
  }

  private @Nullable Object valueOf(Expression expression) {
    if (expression instanceof Literal literal) {
      return literal.value();
    }
    if (expression instanceof Group group) {
      return valueOf(group.inner());
    }
    if (expression instanceof Infix infix) {
      return infix(infix);
    }
    if (expression instanceof Prefix prefix) {
      return prefix(prefix.operator().text(), valueOf(prefix.operand()));
    }
    if (expression instanceof Application call) {
      return typing.constantLength(call);
    }
    Symbol symbol = expression instanceof Variable ? typing.symbolOf(expression) : null;
    return symbol == null ? null : typing.constantOf(symbol);
  }

  private static @Nullable Object prefix(String operator, @Nullable Object operand) {
    if (operand == null || operator.equals("?")) {
      return null;
    }
    if (operator.equals("!")) {
      return !isTrue(operand);
    }
    return operand instanceof Long number ? (operator.equals("-") ? -number : ~number) : null;
  }

  private @Nullable Object infix(Infix infix) {
    String operator = infix.operator().text();
    Object left = valueOf(infix.left());
    if (left == null) {
      return null;
    }
    if (infix.isLogic() && isTrue(left) == operator.equals("||")) {
      return isTrue(left);
    }
    Object right = valueOf(infix.right());
    if (right == null) {
      return null;
    }
    if (infix.isLogic()) {
      return isTrue(right);
    }
    if (infix.isEquality()) {
      return left.equals(right) == operator.equals("==");
    }
    return left instanceof Long && right instanceof Long
        ? Operation.invoke(Operators.onNumbers(operator).general(), left, right)
        : null;
  }

  private static boolean isTrue(Object value) {
    return !value.equals(false) && !value.equals(0L) && !value.equals("");
  }
}
