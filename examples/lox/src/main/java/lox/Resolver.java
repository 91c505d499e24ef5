package lox;

import java.util.List;
import java.util.Optional;
import lang.core.Unit;
import lang.core.source.Name;
import lang.core.symbol.Globals;
import lang.core.symbol.Scopes;
import lang.core.symbol.Symbol;
import lang.core.symbol.Symbol.Kind;
import lox.Expression.Assignment;
import lox.Expression.Call;
import lox.Expression.Named;
import lox.Expression.Operator;
import lox.Expression.Property;
import lox.Expression.SetProperty;
import lox.Expression.Super;
import lox.Statement.Block;
import lox.Statement.Declaration;
import lox.Statement.Evaluation;
import lox.Statement.Function;
import lox.Statement.If;
import lox.Statement.LoxClass;
import lox.Statement.Print;
import lox.Statement.Return;
import lox.Statement.Variable;
import lox.Statement.While;
import org.jspecify.annotations.Nullable;

/** Says what each name means, and finds the errors that need no run. */
final class Resolver {
  /** What a {@code return} would leave. */
  private enum Inside {
    PROGRAM,
    FUNCTION,
    METHOD,
    INITIALISER
  }

  private final Unit unit;
  private final Scopes scopes;
  private final Globals globals;
  private Inside inside = Inside.PROGRAM;
  private @Nullable LoxClass enclosing;
  private final FieldPrediction fields;
  private final PropertyIndex properties;

  /** The local whose initialiser is being read. */
  private @Nullable Symbol unborn;

  Resolver(Unit unit, FieldPrediction fields) {
    this.fields = fields;
    this.unit = unit;
    this.properties = new PropertyIndex(unit.index());
    unit.index().fix("init");
    this.scopes = new Scopes(unit);
    this.globals = scopes.globals();
  }

  Globals program(List<Statement> program) {
    for (Statement statement : program) {
      if (statement instanceof Declaration declaration) {
        globals.declare(declaration.name(), kindOf(declaration), null);
      }
    }
    program.forEach(this::statement);
    properties.resolve();
    return globals;
  }

  private void statement(Statement statement) {
    if (statement instanceof Declaration declaration) {
      declaration(declaration);
    } else if (statement instanceof Block block) {
      scopes.enter(block.span());
      block.statements().forEach(this::statement);
      scopes.exit();
    } else if (statement instanceof Evaluation evaluation) {
      expression(evaluation.value());
    } else if (statement instanceof Print print) {
      expression(print.value());
    } else if (statement instanceof If choice) {
      expression(choice.test());
      statement(choice.then());
      Optional.ofNullable(choice.otherwise()).ifPresent(this::statement);
    } else if (statement instanceof While loop) {
      expression(loop.test());
      statement(loop.body());
    } else if (statement instanceof Return exit) {
      exit(exit);
    }
  }

  private void declaration(Declaration declaration) {
    Symbol local = scopes.atTopLevel() ? null : declare(declaration.name(), kindOf(declaration));
    if (declaration instanceof Variable variable) {
      unborn = local;
      expression(variable.value());
      unborn = null;
      fields.stored(unit.index().symbolOf(variable.name()), variable.value());
    } else if (declaration instanceof Function function) {
      function(function, Inside.FUNCTION);
    } else if (declaration instanceof LoxClass type) {
      loxClass(type);
    }
  }

  private void loxClass(LoxClass type) {
    LoxClass outer = enclosing;
    enclosing = type;
    fields.declared(type);
    Name parent = type.parent();

    scopes.enter(type.span());
    if (parent != null) {
      globals.resolve(parent);
      scopes.declare(type.inherited(), Kind.PARAMETER, null);
      if (parent.text().equals(type.name().text())) {
        unit.error(parent.span(), "a class cannot inherit from itself");
      }
    }
    for (Function method : type.methods()) {
      properties.method(method.name());
      function(method, method.name().text().equals("init") ? Inside.INITIALISER : Inside.METHOD);
    }
    scopes.exit();
    enclosing = outer;
  }

  private void function(Function function, Inside kind) {
    Inside outer = inside;
    inside = kind;
    scopes.enter(function.span());
    if (kind != Inside.FUNCTION) {
      scopes.declare(function.self(), Kind.PARAMETER, null);
    }
    function.parameters().forEach(parameter -> declare(parameter, Kind.PARAMETER));
    function.body().forEach(this::statement);
    scopes.exit();
    inside = outer;
  }

  private void exit(Return exit) {
    if (inside == Inside.PROGRAM) {
      unit.error(exit.span(), "return outside a function");
    } else if (inside == Inside.INITIALISER && exit.value() != null) {
      unit.error(exit.span(), "init cannot return a value").help("it always yields the instance");
    }
    Optional.ofNullable(exit.value()).ifPresent(this::expression);
  }

  private void expression(Expression expression) {
    if (expression instanceof Named named) {
      resolve(named.name());
    } else if (expression instanceof Assignment assignment) {
      expression(assignment.value());
      resolve(assignment.name());
      fields.stored(unit.index().find(assignment.name()), assignment.value());
    } else if (expression instanceof Operator operator) {
      operator.operands().forEach(this::expression);
    } else if (expression instanceof Call call) {
      expression(call.callee());
      call.arguments().forEach(this::expression);
    } else if (expression instanceof Property property) {
      expression(property.object());
      properties.read(property.name());
    } else if (expression instanceof SetProperty property) {
      expression(property.object());
      expression(property.value());
      properties.assigned(property.name());
      fields.assigned(property.name().text(), likelyClassOf(property.object()));
    } else if (expression instanceof Super method) {
      inherited(method);
    }
  }

  private @Nullable LoxClass likelyClassOf(Expression object) {
    if (!(object instanceof Named named)) {
      return null;
    }
    Symbol variable = unit.index().find(named.name());
    return named.name().text().equals("this")
        ? enclosing
        : variable == null ? null : fields.classIn(variable);
  }

  private void inherited(Super method) {
    // A debugger's expression is in no class, but has the variables of the method that is paused.
    if (enclosing != null ? enclosing.parent() != null : scopes.find("super") != null) {
      resolve(method.inherited());
      resolve(method.self());
      properties.read(method.method());
    } else {
      unit.error(method.inherited().span(), "super outside a class that has a superclass");
    }
  }

  private void resolve(Name name) {
    if (name.text().equals("this") && scopes.find("this") == null) {
      unit.error(name.span(), "this outside a class");
    } else if (globals.resolve(name) == unborn) {
      unit.error(name.span(), name.text() + " is read in its own initialiser");
    }
  }

  private Symbol declare(Name name, Kind kind) {
    Symbol earlier = scopes.findHere(name.text());
    if (earlier != null) {
      unit.error(name.span(), name.text() + " is already declared in this scope")
          .remark(earlier.declaration(), "first declared here");
    }
    return scopes.declare(name, kind, null);
  }

  private static Kind kindOf(Declaration declaration) {
    return declaration instanceof Function
        ? Kind.FUNCTION
        : declaration instanceof LoxClass ? Kind.TYPE : Kind.VARIABLE;
  }
}
