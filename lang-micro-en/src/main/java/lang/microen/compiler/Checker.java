package lang.microen.compiler;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import lang.core.Unit;
import lang.core.diagnostic.Words;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.symbol.Scopes;
import lang.core.symbol.Symbol;
import lang.core.symbol.Symbol.Kind;
import lang.microen.runtime.StaticType;
import lang.microen.runtime.StaticType.ArrayType;
import lang.microen.runtime.StaticType.Basic;
import lang.microen.runtime.StaticType.FunctionType;
import lang.microen.runtime.StaticType.StructType;
import lang.microen.syntax.Expression;
import lang.microen.syntax.Statement;
import lang.microen.syntax.Statement.Block;
import lang.microen.syntax.Statement.Break;
import lang.microen.syntax.Statement.Conditional;
import lang.microen.syntax.Statement.Continue;
import lang.microen.syntax.Statement.Declaration;
import lang.microen.syntax.Statement.Definition;
import lang.microen.syntax.Statement.Evaluation;
import lang.microen.syntax.Statement.For;
import lang.microen.syntax.Statement.ForIn;
import lang.microen.syntax.Statement.Parameter;
import lang.microen.syntax.Statement.Return;
import lang.microen.syntax.Statement.Structure;
import lang.microen.syntax.TypeName;
import org.jspecify.annotations.Nullable;

/** Checks statements: scopes, declarations, and where control can go. */
public final class Checker {
  private final Unit unit;
  private final Scopes scopes;
  private final Typing typing = new Typing();
  private final LocalValues localValues = new LocalValues(typing);
  private final Constants constants;
  private final ExpressionChecker expressions;
  private final Initialisers initialisers;
  private final TypeResolver types;

  private @Nullable Definition function;
  private StaticType result = Basic.NONE;

  /** For each loop around here in this function, whether a {@code break} leaves it. */
  private Deque<Boolean> loops = new ArrayDeque<>();

  private Checker(Unit unit) {
    this.unit = unit;
    this.scopes =
        new Scopes(unit, "to change the outer one, assign to it without `var` and a type");
    this.constants = new Constants(unit, typing);
    this.expressions = new ExpressionChecker(unit, scopes, typing, localValues);
    this.initialisers = new Initialisers(unit, typing, expressions, constants);
    this.types = new TypeResolver(unit, scopes, expressions, constants);
  }

  public static Typing check(Block program, Unit unit) {
    Checker checker = new Checker(unit);
    program.statements().forEach(checker::statement);
    checker.localValues.report(unit);
    if (unit.isAnalysisOnly() && !unit.hasErrors()) {
      Linter.check(program, checker.typing, unit);
    }
    return checker.typing;
  }

  /** Checks the statement, and tells whether control can reach its end. */
  private boolean statement(Statement statement) {
    if (statement instanceof Block block) {
      return block(block);
    }
    if (statement instanceof Evaluation evaluation) {
      expressions.check(evaluation.expression());
      return !(evaluation.expression().bare() instanceof Expression.Application call
          && typing.builtinOf(call.callee()) == unit.library().get("panic"));
    }
    if (statement instanceof Conditional choice) {
      expressions.condition(choice.condition());
      boolean thenEnds = block(choice.then());
      return choice.otherwise() == null || statement(choice.otherwise()) || thenEnds;
    }
    if (statement instanceof For loop) {
      if (loop.condition() != null) {
        expressions.condition(loop.condition());
      }
      return breaksOutOf(loop.body()) || loop.condition() != null;
    }
    if (statement instanceof ForIn loop) {
      return forIn(loop);
    }
    if (statement instanceof Return exit) {
      return exit(exit);
    }
    if (statement instanceof Break || statement instanceof Continue) {
      return jump(statement);
    }
    definition(statement, null, null);
    return true;
  }

  private boolean block(Block block) {
    scopes.enter(block.span());
    boolean ends = true;
    for (Statement statement : block.statements()) {
      ends &= statement(statement);
    }
    scopes.exit();
    return ends;
  }

  private boolean forIn(ForIn loop) {
    StaticType element = expressions.elementOf(loop.array());
    scopes.enter(loop.body().span());
    Symbol item =
        declare(
            loop.item(),
            Kind.PARAMETER,
            element,
            scopes.variable(loop.item().text(), element.representation()));
    if (function != null) {
      localValues.declared(function, item, loop.array());
    }
    breaksOutOf(loop.body());
    scopes.exit();
    return true;
  }

  private boolean breaksOutOf(Block body) {
    loops.push(false);
    block(body);
    return loops.pop();
  }

  private boolean jump(Statement jump) {
    if (loops.isEmpty()) {
      unit.error(jump.span(), (jump instanceof Break ? "break" : "continue") + " outside a loop")
          .help("it belongs in a `for` of the same function");
    } else {
      loops.push(loops.pop() || jump instanceof Break);
    }
    return false;
  }

  private boolean exit(Return exit) {
    Expression value = exit.value();
    StaticType found = value == null ? Basic.NONE : expressions.check(value, result);
    Span span = value == null ? exit.span() : value.span();
    if (function == null) {
      unit.error(exit.span(), "return outside a function")
          .help("the top level simply runs to its end; `panic` stops it early");
    } else if (!result.matches(found)
        && result instanceof FunctionType declared
        && found instanceof FunctionType given
        && !given.bare()
        && given.result().matches(declared.result())
        && given.takesFirstOf(declared.parameters())) {
      unit.warning(span, "this is a " + given + ", returned as a " + declared)
          .help("its callers' surplus arguments are dropped")
          .minor();
    } else if (!result.matches(found)) {
      Mismatches.report(unit, span, result, found);
    } else if (value != null) {
      localValues.returned(function, value);
    }
    return false;
  }

  /**
   * A definition in a block, or a member of {@code owner}. The functions of a structure live where
   * the outermost one is defined, so their variables come from {@code home}.
   */
  private void definition(
      Statement statement, @Nullable StructType owner, @Nullable Function<String, Var> home) {
    Function<String, Var> variables =
        home != null
            ? home
            : scopes.atTopLevel() && unit.isInteractive()
                ? name -> Var.persistent(name, Type.REF)
                : Var::new;
    if (statement instanceof Declaration declaration) {
      variable(declaration, owner);
    } else if (statement instanceof Definition definition) {
      function(definition, owner, variables.apply(definition.name().text()));
    } else if (statement instanceof Structure structure) {
      StructType type =
          new StructType(structure.name().text(), owner, variables.apply(structure.name().text()));
      declare(structure.name(), Kind.TYPE, type, type.constructor());
      scopes.enter(structure.body().span());
      for (Statement member : structure.body().statements()) {
        definition(member, type, variables);
      }
      scopes.exit();
    } else {
      unit.error(statement.span(), "expected definition in a struct block")
          .help(
              "a structure holds only `var`, `const` and `def`; a function needs `()` after its name");
    }
  }

  private void variable(Declaration declaration, @Nullable StructType owner) {
    Expression value = declaration.value();
    StaticType type =
        value == null
            ? types.resolve(declaration.type())
            : declaration.type() instanceof TypeName.BareFunc
                ? initialisers.bareFunc(value)
                : initialisers.check(types.resolve(declaration.type(), true), value);
    Name name = declaration.name();
    if (owner != null && contains(type, owner)) {
      unit.error(declaration.type().span(), "recursive definition of struct " + owner)
          .help(
              "each instance would hold another without end; keep an index into an array instead");
      type = Basic.UNKNOWN;
    }
    Object constant =
        declaration.constant() && type instanceof Basic && type != Basic.UNKNOWN
            ? constantValue(declaration)
            : null;
    Symbol symbol =
        declare(
            name,
            declaration.constant() ? Kind.CONSTANT : owner != null ? Kind.FIELD : Kind.VARIABLE,
            type,
            scopes.variable(name.text(), type.representation()));
    if (constant != null) {
      typing.setConstant(symbol, constant);
    }
    if (owner != null) {
      addMember(owner, symbol, true);
    } else if (function != null) {
      localValues.declared(function, symbol, value);
    }
  }

  private @Nullable Object constantValue(Declaration declaration) {
    String what = "constant " + declaration.name().text();
    if (declaration.value() == null) {
      unit.error(declaration.name().span(), what + " needs a constant expression")
          .help("give it a value with `=`");
    }
    return declaration.value() == null ? null : constants.require(declaration.value(), what);
  }

  private void function(Definition definition, @Nullable StructType owner, Var variable) {
    List<StaticType> parameters = new ArrayList<>();
    for (Parameter parameter : definition.parameters()) {
      parameters.add(types.resolve(parameter.type()));
    }
    FunctionType type = new FunctionType(parameters, types.resolve(definition.result()), false);
    Symbol symbol = declare(definition.name(), Kind.FUNCTION, type, variable);
    if (owner != null) {
      addMember(owner, symbol, false);
    }
    scopes.enter(definition.span());
    for (int i = 0; i < parameters.size(); i++) {
      Name name = definition.parameters().get(i).name();
      declare(
          name,
          Kind.PARAMETER,
          parameters.get(i),
          scopes.variable(name.text(), parameters.get(i).representation()));
    }
    if (bodyEnds(definition, type.result()) && !type.result().matches(Basic.NONE)) {
      Span body = definition.body().span();
      unit.error(definition.name().span(), "missing return")
          .remark(body.source().span(body.end() - 1, body.end()), "it can get here")
          .help(
              "every path through `"
                  + symbol.name()
                  + "` must return "
                  + Words.article(type.result().describe()));
    }
    scopes.exit();
  }

  private boolean bodyEnds(Definition definition, StaticType returned) {
    Definition outerFunction = function;
    StaticType outerResult = result;
    Deque<Boolean> outerLoops = loops;
    function = definition;
    result = returned;
    loops = new ArrayDeque<>();
    boolean ends = block(definition.body());
    function = outerFunction;
    result = outerResult;
    loops = outerLoops;
    return ends;
  }

  private Symbol declare(Name name, Kind kind, StaticType type, Var variable) {
    Symbol earlier = scopes.findHere(name.text());
    if (earlier != null && !(scopes.atTopLevel() && unit.isInteractive())) {
      unit.error(name.span(), name.text() + " is already declared")
          .remark(earlier.declaration(), "first declared here")
          .help("choose another name, or assign to it without declaring it");
    }
    return scopes.declare(name, new Symbol(name.text(), kind, name.span(), variable, type));
  }

  private void addMember(StructType owner, Symbol symbol, boolean isField) {
    typing.members.put(symbol, owner.add(symbol, Typing.typeOf(symbol), isField));
    unit.index().offerMember(symbol);
  }

  /** Only a structure defined inside {@code owner} can have seen it, and so hold it. */
  private static boolean contains(StaticType type, StructType owner) {
    if (type instanceof ArrayType array) {
      return contains(array.element(), owner);
    }
    return type == owner
        || (type instanceof StructType struct
            && struct.outer() != null
            && struct.fields().stream().anyMatch(field -> contains(field.type(), owner)));
  }
}
