package lang.microen.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import lang.core.Unit;
import lang.microen.runtime.ArrayAccess;
import lang.microen.runtime.StaticType;
import lang.microen.runtime.StaticType.ArrayType;
import lang.microen.runtime.StaticType.Basic;
import lang.microen.runtime.StaticType.FunctionType;
import lang.microen.syntax.Expression;
import lang.microen.syntax.Expression.ArrayLiteral;
import lang.microen.syntax.Expression.Literal;

/**
 * Checks what only an initialiser may do: give an array its size, spell one as a string, or type a
 * bare func.
 */
final class Initialisers {
  private final Unit unit;
  private final Typing typing;
  private final ExpressionChecker expressions;
  private final Constants constants;

  Initialisers(Unit unit, Typing typing, ExpressionChecker expressions, Constants constants) {
    this.unit = unit;
    this.typing = typing;
    this.expressions = expressions;
    this.constants = constants;
  }

  StaticType bareFunc(Expression value) {
    StaticType type = expressions.check(value);
    return type instanceof FunctionType function
        ? new FunctionType(function.parameters(), function.result(), true)
        : Mismatches.report(
            unit, value.span(), "func", type, "give the name of a function, without calling it");
  }

  /** Checks the value against a type that may lack sizes, and yields the type with them. */
  StaticType check(StaticType declared, Expression value) {
    if (!(declared instanceof ArrayType array)) {
      expressions.expect(declared, value);
      return declared;
    }
    StaticType found =
        value instanceof ArrayLiteral literal
            ? literal(array.element(), literal)
            : expressions.check(value);
    if (found == Basic.STRING && array.element() == Basic.NUMBER) {
      return spelled(array, value);
    }
    StaticType sized = sized(declared, found);
    if (!sized.matches(found)) {
      Mismatches.report(unit, value.span(), sized, found);
    }
    return sized;
  }

  private StaticType literal(StaticType declaredElement, ArrayLiteral literal) {
    StaticType element = declaredElement;
    for (Expression item : literal.items()) {
      element = check(element, item);
    }
    StaticType type = new ArrayType(literal.items().size(), sized(element, Basic.UNKNOWN));
    typing.types.put(literal, type);
    return type;
  }

  private StaticType spelled(ArrayType array, Expression value) {
    boolean unsized = array.size() == TypeResolver.UNSIZED;
    Object known =
        unsized
            ? constants.require(value, "an array with no size")
            : value instanceof Literal literal ? literal.value() : null;
    long needed = known instanceof String text ? text.getBytes(UTF_8).length + 1 : 0;
    ArrayType sized = unsized ? new ArrayType(needed, Basic.NUMBER) : array;
    if (needed > sized.size()) {
      unit.error(value.span(), ArrayAccess.tooLong(String.valueOf(known), sized.size()))
          .help("leave the size out: `[]number`");
    }
    typing.spelledArrays.put(value, sized);
    return sized;
  }

  /** {@code declared}, with each size that it lacks taken from {@code found}, or else zero. */
  private static StaticType sized(StaticType declared, StaticType found) {
    if (!(declared instanceof ArrayType array)) {
      return declared;
    }
    ArrayType model = found instanceof ArrayType other ? other : new ArrayType(0, Basic.UNKNOWN);
    return new ArrayType(
        array.size() == TypeResolver.UNSIZED ? model.size() : array.size(),
        sized(array.element(), model.element()));
  }
}
