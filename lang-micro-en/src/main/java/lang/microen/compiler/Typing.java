package lang.microen.compiler;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import lang.core.ir.Operation;
import lang.core.runtime.Cell;
import lang.core.source.Name;
import lang.core.source.NodeMap;
import lang.core.symbol.Symbol;
import lang.microen.runtime.StaticType;
import lang.microen.runtime.StaticType.ArrayType;
import lang.microen.runtime.StaticType.Basic;
import lang.microen.runtime.StaticType.Member;
import lang.microen.syntax.Expression;
import lang.microen.syntax.Expression.Access;
import lang.microen.syntax.Expression.Variable;
import org.jspecify.annotations.Nullable;

/**
 * What the checker found: the type of each expression, the constants, and the members of
 * structures.
 */
public final class Typing {
  final NodeMap<Expression, StaticType> types = new NodeMap<>(Expression::span);
  final Map<Symbol, Member> members = new HashMap<>();

  /** The strings that stand where an array of numbers is initialised, with that array's type. */
  final IdentityHashMap<Expression, ArrayType> spelledArrays = new IdentityHashMap<>();

  private final NodeMap<Name, Symbol> symbols = new NodeMap<>(Name::span);
  private final Map<Symbol, Object> constants = new HashMap<>();

  Typing() {}

  static StaticType typeOf(Symbol symbol) {
    return Objects.requireNonNullElse(symbol.meaning(StaticType.class), Basic.UNKNOWN);
  }

  StaticType typeOf(Expression expression) {
    return Objects.requireNonNullElse(types.get(expression), Basic.UNKNOWN);
  }

  void bind(Name name, Symbol symbol) {
    symbols.put(name, symbol);
  }

  /** The variable, function or member that the expression names, if it names one. */
  @Nullable Symbol symbolOf(Expression expression) {
    return expression.bare() instanceof Variable variable
        ? symbols.get(variable.name())
        : expression.bare() instanceof Access access ? symbols.get(access.member()) : null;
  }

  /** The built-in that the expression names, if it names one. */
  @Nullable Operation builtinOf(Expression expression) {
    Symbol symbol = symbolOf(expression);
    return symbol == null ? null : symbol.meaning(Operation.class);
  }

  /** The array's size, if the call is {@code len} of a variable. */
  @Nullable Long constantLength(Expression.Application call) {
    Operation builtin = builtinOf(call.callee());
    return builtin != null
            && builtin.name().equals("len")
            && call.arguments().size() == 1
            && call.arguments().get(0) instanceof Variable variable
            && typeOf(variable) instanceof ArrayType array
        ? array.size()
        : null;
  }

  void setConstant(Symbol symbol, Object value) {
    constants.put(symbol, value);
  }

  /**
   * The value of a constant number, string or bool; one from an earlier REPL entry has it in its
   * cell.
   */
  @Nullable Object constantOf(Symbol symbol) {
    Cell cell = symbol.variable().cell();
    boolean isEarlier =
        cell != null
            && Cell.isSet(cell)
            && symbol.kind() == Symbol.Kind.CONSTANT
            && typeOf(symbol) instanceof Basic;
    return isEarlier ? Cell.get(requireNonNull(cell)) : constants.get(symbol);
  }
}
