package minipy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.source.Name;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * The names that the statements of one function, or of the top level, bind. By Python's rule, a
 * name that a function binds anywhere is local to all of it, unless it says {@code global} or
 * {@code nonlocal}.
 */
final class Bindings {
  /** Where a name is first bound, and the import that binds it there, if one does. */
  record Binding(Name name, Symbol.Kind kind, Statement.@Nullable Import origin) {}

  final Map<String, Binding> bound = new LinkedHashMap<>();
  final Set<String> globals = new HashSet<>();
  final Set<String> nonlocals = new HashSet<>();

  /** The functions that are defined directly in these statements. */
  final List<Expression.Function> functions = new ArrayList<>();

  Bindings(List<Name> parameters, List<Statement> body) {
    parameters.forEach(name -> bind(name, Symbol.Kind.PARAMETER, null));
    body.forEach(this::visit);
  }

  boolean isLocal(String name) {
    return bound.containsKey(name) && !globals.contains(name) && !nonlocals.contains(name);
  }

  private void visit(Statement statement) {
    if (statement instanceof Statement.Assignment assignment
        && assignment.target() instanceof Expression.Variable variable) {
      bind(variable.name(), Symbol.Kind.VARIABLE, null);
    } else if (statement instanceof Statement.Def def) {
      bind(def.name(), Symbol.Kind.FUNCTION, null);
      functions.add(def.function());
    } else if (statement instanceof Statement.For loop) {
      // As for a parameter, there is to be no warning if nothing reads it.
      bind(loop.item(), Symbol.Kind.PARAMETER, null);
    } else if (statement instanceof Statement.Except handler && handler.name() != null) {
      bind(handler.name(), Symbol.Kind.PARAMETER, null);
    } else if (statement instanceof Statement.Import origin) {
      origin.names().forEach(name -> bind(name, Symbol.Kind.VARIABLE, origin));
    } else if (statement instanceof Statement.ScopeDeclaration outer) {
      outer.names().forEach(name -> (outer.isGlobal() ? globals : nonlocals).add(name.text()));
    }
    statement.inner().forEach(this::visit);
  }

  private void bind(Name name, Symbol.Kind kind, Statement.@Nullable Import origin) {
    bound.putIfAbsent(name.text(), new Binding(name, kind, origin));
  }
}
