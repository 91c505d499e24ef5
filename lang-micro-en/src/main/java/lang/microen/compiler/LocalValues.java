package lang.microen.compiler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.Unit;
import lang.core.symbol.Symbol;
import lang.microen.syntax.Expression;
import lang.microen.syntax.Expression.ArrayLiteral;
import lang.microen.syntax.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Finds returns of a function's own arrays and structures. A later assignment acquits, so it
 * reports last.
 */
final class LocalValues {
  /**
   * A variable of {@code function} that has storage of its own, or shares that of {@code source}.
   */
  private record Origin(Statement.Definition function, @Nullable Symbol source) {}

  private record Returned(Statement.Definition function, Expression value) {}

  private final Typing typing;
  private final Map<Symbol, Origin> origins = new HashMap<>();
  private final List<Returned> returns = new ArrayList<>();

  LocalValues(Typing typing) {
    this.typing = typing;
  }

  void declared(Statement.Definition function, Symbol variable, @Nullable Expression value) {
    Symbol source = value == null ? null : rootOf(value);
    boolean ownsStorage =
        value == null
            || value.bare() instanceof ArrayLiteral
            || typing.spelledArrays.containsKey(value);
    if (ownsStorage || source != null) {
      origins.put(variable, new Origin(function, ownsStorage ? null : source));
    }
  }

  void assigned(Symbol variable) {
    origins.remove(variable);
  }

  void returned(Statement.Definition function, Expression value) {
    if (typing.typeOf(value).isAggregate()) {
      returns.add(new Returned(function, value));
    }
  }

  void report(Unit unit) {
    for (Returned returned : returns) {
      Symbol root = rootOf(returned.value());
      if (returned.value().bare() instanceof ArrayLiteral || isLocal(root, returned.function())) {
        unit.error(
                returned.value().span(),
                "returning a local value of type " + typing.typeOf(returned.value()).describe())
            .remark(root == null ? null : root.declaration(), "declared here")
            .help("let the caller pass one in, and fill that");
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity.
  private boolean isLocal(@Nullable Symbol variable, Statement.Definition function) {
    Origin origin = origins.get(variable);
    return origin != null
        && origin.function() == function
        && (origin.source() == null || isLocal(origin.source(), function));
  }

  /** The variable that the expression is, or is an element or field of. */
  private @Nullable Symbol rootOf(Expression expression) {
    Expression container = expression.container();
    return container != null ? rootOf(container) : typing.symbolOf(expression);
  }
}
