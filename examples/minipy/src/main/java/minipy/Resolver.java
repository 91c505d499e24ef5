package minipy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lang.core.Dependency;
import lang.core.Unit;
import lang.core.diagnostic.Diagnostic;
import lang.core.source.Name;
import lang.core.source.SearchPath;
import lang.core.source.Span;
import lang.core.symbol.Scopes;
import lang.core.symbol.Symbol;
import minipy.runtime.Methods;
import org.jspecify.annotations.Nullable;

/** Says what each name means, and finds the errors that need no run. */
final class Resolver {
  private final Unit unit;
  private final Scopes scopes;
  private final Resolution found;

  /** The functions around the place that it has reached, the innermost first. */
  private final Deque<Bindings> functions = new ArrayDeque<>();

  private boolean isInLoop;
  private boolean isInHandler;

  Resolver(Unit unit) {
    this.unit = unit;
    this.scopes = new Scopes(unit);
    this.found = new Resolution(scopes.globals());
  }

  Resolution program(List<Statement> program) {
    Bindings top = new Bindings(List.of(), program);
    Map<String, Bindings.Binding> globals = new LinkedHashMap<>(top.bound);
    top.functions.forEach(function -> addGlobalsOf(function, globals));
    for (Bindings.Binding global : globals.values()) {
      Symbol imported = requireExport(global.origin(), global.name());
      if (imported != null) {
        found.globals().declare(global.name(), imported);
      } else {
        found
            .globals()
            .declare(
                global.name(),
                global.kind() == Symbol.Kind.FUNCTION ? global.kind() : Symbol.Kind.VARIABLE,
                null);
      }
      found.exported().add(global.name());
    }
    program.forEach(this::statement);
    return found;
  }

  /** A function may be the only one to bind a global. */
  private static void addGlobalsOf(
      Expression.Function function, Map<String, Bindings.Binding> globals) {
    Bindings own = new Bindings(function.parameters(), function.body());
    own.bound.forEach(
        (name, binding) -> {
          if (own.globals.contains(name)) {
            globals.putIfAbsent(name, binding);
          }
        });
    own.functions.forEach(inner -> addGlobalsOf(inner, globals));
  }

  private void statement(Statement statement) {
    boolean wasInLoop = isInLoop;
    boolean wasInHandler = isInHandler;
    head(statement);
    isInLoop |= statement instanceof Statement.While || statement instanceof Statement.For;
    isInHandler |= statement instanceof Statement.Except;
    List<Statement> cleanup =
        statement instanceof Statement.Try attempt ? attempt.cleanup() : List.of();
    statement
        .inner()
        .subList(0, statement.inner().size() - cleanup.size())
        .forEach(this::statement);
    // In a clean-up, a bare raise would mean the error that is passing through.
    isInHandler = false;
    cleanup.forEach(this::statement);
    isInLoop = wasInLoop;
    isInHandler = wasInHandler;
  }

  /** All of a statement but its blocks. */
  private void head(Statement statement) {
    if (statement instanceof Statement.Evaluation evaluation) {
      expression(evaluation.value());
    } else if (statement instanceof Statement.Assignment assignment) {
      expression(assignment.value());
      expression(assignment.target());
    } else if (statement instanceof Statement.Def def) {
      resolve(def.name());
      expression(def.function());
    } else if (statement instanceof Statement.If choice) {
      expression(choice.test());
    } else if (statement instanceof Statement.While loop) {
      expression(loop.test());
    } else if (statement instanceof Statement.For loop) {
      resolve(loop.item());
      expression(loop.items());
    } else if (statement instanceof Statement.Return exit) {
      require(!functions.isEmpty(), exit.span(), "return outside a function");
      expression(exit.value());
    } else if (statement instanceof Statement.Jump jump) {
      require(isInLoop || jump.word().equals("pass"), jump.span(), jump.word() + " outside a loop");
    } else if (statement instanceof Statement.Except handler && handler.name() != null) {
      resolve(handler.name());
    } else if (statement instanceof Statement.Raise raise) {
      expression(raise.text());
    } else if (statement instanceof Statement.Reraise) {
      require(
          isInHandler,
          statement.span(),
          "Minipy lacks a bare `raise` in a `finally`, or outside an `except`");
    } else if (statement instanceof Statement.Import origin) {
      origin.names().forEach(name -> importName(origin, name));
    } else if (statement instanceof Statement.ScopeDeclaration outer) {
      outer.names().forEach(name -> outerName(outer, name));
    }
  }

  private void importName(Statement.Import origin, Name name) {
    if (!isFirstBinding(name)) {
      requireExport(origin, name);
      resolve(name);
    }
  }

  private void outerName(Statement.ScopeDeclaration outer, Name name) {
    require(
        outer.isGlobal() || isLocal(name.text()),
        name.span(),
        "no function around this one has a variable " + name.text());
    resolve(name);
  }

  private void expression(Expression expression) {
    expression.parts().forEach(this::expression);
    if (expression instanceof Expression.Variable variable) {
      resolve(variable.name());
    } else if (expression instanceof Expression.Function function) {
      function(function);
    } else if (expression instanceof Expression.MethodCall call
        && Methods.ALL.find(call.method().text()) == null) {
      unit.error(call.method().span(), "unknown method " + call.method().text())
          .suggest(
              call.method().text(),
              Methods.ALL.names(),
              "Minipy has only " + String.join(", ", Methods.ALL.names()));
    }
  }

  private void function(Expression.Function function) {
    Bindings own = new Bindings(function.parameters(), function.body());
    List<Symbol> locals = new ArrayList<>();
    scopes.enter(function.span());
    for (Name parameter : function.parameters()) {
      require(
          scopes.findHere(parameter.text()) == null,
          parameter.span(),
          "two parameters are called " + parameter.text());
      require(
          own.isLocal(parameter.text()),
          parameter.span(),
          parameter.text() + " is a parameter, and so cannot be global or nonlocal");
      found.allLocals().add(scopes.declare(parameter, Symbol.Kind.PARAMETER, null));
    }
    for (Bindings.Binding binding : own.bound.values()) {
      Name name = binding.name();
      if (own.isLocal(name.text()) && scopes.findHere(name.text()) == null) {
        Symbol imported = requireExport(binding.origin(), name);
        locals.add(
            imported != null
                ? scopes.declare(name, imported)
                : scopes.declare(name, binding.kind(), null));
      }
    }
    // In a loop, a local may have its value above the line that first binds it.
    locals.forEach(local -> unit.index().offer(local, function.span()));
    found.locals().put(function, locals);
    found.allLocals().addAll(locals);
    body(own, function.body());
    scopes.exit();
  }

  private void body(Bindings function, List<Statement> body) {
    boolean wasInLoop = isInLoop;
    boolean wasInHandler = isInHandler;
    isInLoop = false;
    isInHandler = false;
    functions.push(function);
    body.forEach(this::statement);
    functions.pop();
    isInLoop = wasInLoop;
    isInHandler = wasInHandler;
  }

  private void resolve(Name name) {
    if (isFirstBinding(name)) {
      return;
    }
    if (isLocal(name.text())) {
      scopes.resolve(name);
    } else {
      found.globals().resolveGlobal(name);
    }
  }

  /** Such a place has been declared before the walk comes to it. */
  private boolean isFirstBinding(Name name) {
    return unit.index().find(name) != null;
  }

  private boolean isLocal(String name) {
    for (Bindings function : functions) {
      if (function.globals.contains(name) || function.isLocal(name)) {
        return function.isLocal(name);
      }
    }
    return false;
  }

  /**
   * The other file's symbol, if the name is bound by an import. It is an error if that file lacks
   * it.
   */
  private @Nullable Symbol requireExport(Statement.@Nullable Import origin, Name name) {
    Symbol symbol =
        origin == null ? null : found.modules().computeIfAbsent(origin, this::need).find(name);
    if (origin != null && symbol == null) {
      unit.error(name.span(), origin.module().text() + " has no " + name.text());
    }
    return symbol;
  }

  private Dependency need(Statement.Import origin) {
    Dependency file =
        unit.need(
            origin.module().span(),
            origin.module().text(),
            SearchPath.beside(unit.source(), ".minipy"));
    file.reportIfMissing(Diagnostic.Severity.ERROR);
    return file;
  }

  private void require(boolean holds, Span place, String error) {
    if (!holds) {
      unit.error(place, error);
    }
  }
}
