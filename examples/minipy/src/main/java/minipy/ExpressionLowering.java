package minipy;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import lang.core.Unit;
import lang.core.builtin.BuiltinClosure;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Operation;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.value.Nil;
import minipy.runtime.Arithmetic;
import minipy.runtime.Comparisons;
import minipy.runtime.Dict;
import minipy.runtime.Methods;
import minipy.runtime.PyList;
import minipy.runtime.Sequences;

/** Says what each expression computes, in the core's IR. */
record ExpressionLowering(
    Unit unit, Variables variables, Function<Expression.Function, Expr> functions) {
  private static final Map<String, Operation> OPERATORS =
      Map.ofEntries(
          operator("+", Arithmetic.class, "add"),
          operator("-", Arithmetic.class, "subtract"),
          operator("*", Arithmetic.class, "multiply"),
          operator("//", Arithmetic.class, "divide"),
          operator("%", Arithmetic.class, "modulo"),
          operator("**", Arithmetic.class, "power"),
          operator("+=", Arithmetic.class, "addInPlace"),
          operator("-=", Arithmetic.class, "subtract"),
          operator("*=", Arithmetic.class, "multiplyInPlace"),
          operator("==", Comparisons.class, "equal"),
          operator("<", Comparisons.class, "less"),
          operator("<=", Comparisons.class, "atMost"),
          operator(">", Comparisons.class, "greater"),
          operator(">=", Comparisons.class, "atLeast"),
          operator("in", Sequences.class, "isIn"),
          operator("[]", Sequences.class, "item"),
          operator("[:]", Sequences.class, "slice"));
  private static final Operation NEGATE = Operation.of(Arithmetic.class, "negate");
  private static final Operation IS_TRUE = Operation.of(Comparisons.class, "isTrue");
  private static final Operation RECEIVER = Operation.of(Methods.class, "receiver");
  private static final Operation LIST = Operation.of(PyList.class, "of");
  private static final Operation DICT = Operation.of(Dict.class, "of");

  Expr condition(Expression test) {
    return condition(lower(test), test.span());
  }

  Expr lower(Expression expression) {
    Span span = expression.span();
    if (expression instanceof Expression.Literal literal) {
      return new Expr.Const(literal.value());
    }
    if (expression instanceof Expression.Variable variable) {
      return variables.read(variable.name());
    }
    if (expression instanceof Expression.Function function) {
      return functions.apply(function);
    }
    List<Expr> parts = Ir.each(expression.parts(), this::lower);
    if (expression instanceof Expression.Operator operator) {
      return operatorCode(operator, parts);
    }
    if (expression instanceof Expression.Display display) {
      return (display.isDict() ? DICT : LIST).call(span, Ir.array(parts, span));
    }
    if (expression instanceof Expression.MethodCall call) {
      // A receiver that lacks the method is an error before any argument is evaluated.
      parts.set(
          0,
          RECEIVER.call(
              call.method().span(),
              parts.get(0),
              new Expr.Const(Methods.ownerOf(call.method().text())),
              new Expr.Const(call.method().text())));
      return unit.continuedLine(
          span, BuiltinClosure.call(Methods.ALL.get(call.method().text()), parts, span));
    }
    Operation builtin = variables.builtinOf(expression.parts().get(0));
    List<Expr> arguments = parts.subList(1, parts.size());
    return unit.continuedLine(
        span,
        builtin != null
            ? BuiltinClosure.call(builtin, arguments, span)
            : Ir.call(parts.get(0), arguments, span));
  }

  /** An operator that needs the values of all its operands. */
  Expr apply(Name operator, List<Expr> operands) {
    return requireNonNull(OPERATORS.get(operator.text())).call(operator.span(), operands);
  }

  /** Any operator, with those that may skip an operand. */
  private Expr operatorCode(Expression.Operator node, List<Expr> operands) {
    Name operator = node.operator();
    Expr first = operands.get(0);
    Span firstSpan = node.parts().get(0).span();
    return switch (operator.text()) {
      case "and" ->
          Ir.with(first, left -> new Expr.If(condition(left, firstSpan), operands.get(1), left));
      case "or" ->
          Ir.with(first, left -> new Expr.If(condition(left, firstSpan), left, operands.get(1)));
      case "if" -> new Expr.If(condition(first, firstSpan), operands.get(1), operands.get(2));
      case "not" -> Ir.not(IS_TRUE.call(operator.span(), first));
      case "is" -> new Expr.Is(first, Nil.class);
      case "!=" -> Ir.not(apply(new Name("==", operator.span()), operands));
      default ->
          operands.size() == 1 ? NEGATE.call(operator.span(), first) : apply(operator, operands);
    };
  }

  private Expr condition(Expr value, Span span) {
    return unit.condition(span, IS_TRUE.call(span, value));
  }

  private static Map.Entry<String, Operation> operator(String text, Class<?> owner, String method) {
    return Map.entry(text, Operation.of(owner, method));
  }
}
