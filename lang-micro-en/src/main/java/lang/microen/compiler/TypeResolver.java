package lang.microen.compiler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.Unit;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.symbol.Scopes;
import lang.core.symbol.Symbol;
import lang.microen.runtime.StaticType;
import lang.microen.runtime.StaticType.ArrayType;
import lang.microen.runtime.StaticType.Basic;
import lang.microen.runtime.StaticType.FunctionType;
import lang.microen.syntax.Expression;
import lang.microen.syntax.TypeName;
import lang.microen.syntax.TypeName.ArrayName;
import lang.microen.syntax.TypeName.FunctionName;
import lang.microen.syntax.TypeName.Named;
import org.jspecify.annotations.Nullable;

/** Turns types as written into types. */
final class TypeResolver {
  /** The size of {@code []T} until an initialiser tells it. */
  static final long UNSIZED = -1;

  private static final Map<String, StaticType> BASIC =
      Map.of("number", Basic.NUMBER, "string", Basic.STRING, "bool", Basic.BOOL);

  private final Unit unit;
  private final Scopes scopes;
  private final ExpressionChecker expressions;
  private final Constants constants;

  TypeResolver(Unit unit, Scopes scopes, ExpressionChecker expressions, Constants constants) {
    this.unit = unit;
    this.scopes = scopes;
    this.expressions = expressions;
    this.constants = constants;
  }

  /** A type that is whole; none if {@code name} is absent. */
  StaticType resolve(@Nullable TypeName name) {
    return name == null ? Basic.NONE : resolve(name, false);
  }

  /** With {@code initialised}, arrays may leave their sizes to the initialiser. */
  StaticType resolve(TypeName name, boolean initialised) {
    if (name instanceof Named named) {
      return named(named.name());
    }
    if (name instanceof ArrayName array) {
      return array(array, initialised);
    }
    if (name instanceof FunctionName function) {
      List<StaticType> parameters = new ArrayList<>();
      for (TypeName parameter : function.parameters()) {
        parameters.add(resolve(parameter));
      }
      return new FunctionType(parameters, resolve(function.result()), false);
    }
    return unknown(
        name.span(),
        "a bare func needs an initialiser",
        "give the function's type, such as `func (number) number`");
  }

  private StaticType named(Name name) {
    Symbol symbol = scopes.find(name.text());
    if (symbol != null && symbol.kind() == Symbol.Kind.TYPE) {
      unit.index().use(name, symbol);
      return Typing.typeOf(symbol);
    }
    StaticType basic = BASIC.get(name.text());
    if (basic == null) {
      Set<String> known = new HashSet<>(BASIC.keySet());
      scopes.names().stream()
          .filter(other -> requireNonNull(scopes.find(other)).kind() == Symbol.Kind.TYPE)
          .forEach(known::add);
      String problem =
          symbol == null ? "undefined name " + name.text() : name.text() + " is not a type";
      Advice.onType(unit.error(name.span(), problem), name, known);
    }
    return basic != null ? basic : Basic.UNKNOWN;
  }

  private StaticType array(ArrayName array, boolean initialised) {
    StaticType element = resolve(array.element(), initialised);
    Expression size = array.size();
    if (size == null) {
      return initialised
          ? new ArrayType(UNSIZED, element)
          : unknown(
              array.span(),
              "an array needs a size or an initialiser",
              "give its size, as in `[5]number`");
    }
    if (!expressions.expect(Basic.NUMBER, size)
        || !(constants.require(size, "an array's size") instanceof Long count)) {
      return Basic.UNKNOWN;
    }
    return count >= 0
        ? new ArrayType(count, element)
        : unknown(size.span(), "an array's size cannot be negative", "this one is " + count);
  }

  private StaticType unknown(Span span, String message, String help) {
    unit.error(span, message).help(help);
    return Basic.UNKNOWN;
  }
}
