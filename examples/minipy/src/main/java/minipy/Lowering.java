package minipy;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import lang.core.Unit;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Label;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.Host;
import lang.core.runtime.OptionalParameters;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.value.Nil;
import minipy.runtime.Comparisons;
import minipy.runtime.ErrorClass;
import minipy.runtime.Modules;
import minipy.runtime.PyError;
import minipy.runtime.PyFunction;
import minipy.runtime.Sequences;

/**
 * Says what each statement does, in the core's IR. One instance lowers one function, or the top
 * level.
 */
final class Lowering {
  private static final Operation SET_ITEM = Operation.of(Sequences.class, "setItem");
  private static final Operation RAISE = Operation.of(PyError.class, "raise");
  private static final Operation IS_CAUGHT = Operation.of(ErrorClass.class, "catches");
  private static final Operation AS_VALUE = Operation.of(PyError.class, "asValue");
  private static final Operation IMPORT = Operation.of(Modules.class, "importName");
  private static final Operation IS_SAME = Operation.of(Comparisons.class, "equal");
  private static final Operation NO_SUCH_NAME = Operation.of(Modules.class, "noSuchName");

  private final Unit unit;
  private final Resolution names;
  private final Variables variables;
  private final ExpressionLowering expressions;
  private final LoopLowering loops;
  private final Label functionEnd = new Label("return");

  /** The errors of the handlers around the statement that is being lowered, the innermost first. */
  private final Deque<Expr> handled = new ArrayDeque<>();

  Lowering(Unit unit, Resolution names) {
    this.unit = unit;
    this.names = names;
    this.variables = new Variables(unit, names);
    this.expressions = new ExpressionLowering(unit, variables, this::function);
    this.loops = new LoopLowering(unit, variables, expressions, this::block);
  }

  /**
   * A REPL entry yields its last expression, and an imported file a function that yields its
   * globals by name.
   */
  Program program(List<Statement> program) {
    Expr body = block(program);
    if (!unit.isInteractive()) {
      body = Ir.block(body, unit.source() == unit.program() ? Ir.NONE : exports());
    } else if (program.isEmpty()
        || !(program.get(program.size() - 1) instanceof Statement.Evaluation)) {
      body = Ir.block(body, Ir.NONE);
    } else if (unit.host().has(Host.Trait.PROMPT)) {
      body = Ir.with(body, value -> new Expr.If(new Expr.Is(value, Nil.class), Ir.NONE, value));
    }
    return new Program(names.globals().around(body), Program.TailCalls.NONE);
  }

  private Expr exports() {
    Var wanted = new Var("name");
    Label found = new Label("found");
    List<Expr> steps = new ArrayList<>();
    for (Name name : names.exported()) {
      Expr isWanted = IS_SAME.call(name.span(), new Expr.Get(wanted), new Expr.Const(name.text()));
      steps.add(new Expr.If(isWanted, new Expr.Exit(found, variables.read(name)), Ir.SKIP));
    }
    steps.add(NO_SUCH_NAME.call(unit.source().span(0, 0), new Expr.Get(wanted)));
    return Ir.lambda(
        "an import", List.of(wanted), null, new Expr.Labeled(found, new Expr.Block(steps)));
  }

  /**
   * The default values are evaluated once, here. {@link PyFunction} passes no value for a missing
   * argument.
   */
  private Expr function(Expression.Function function) {
    List<Var> parameters = unit.index().variablesOf(function.parameters());
    int required = parameters.size() - function.defaults().size();
    List<Expr> before = new ArrayList<>();
    List<Expr> steps = new ArrayList<>();
    for (int i = required; i < parameters.size(); i++) {
      Expr value = Ir.kept(expressions.lower(function.defaults().get(i - required)), before);
      Expr isMissing =
          Operation.of(PyFunction.class, "isMissing")
              .call(function.span(), new Expr.Get(parameters.get(i)));
      steps.add(new Expr.If(isMissing, new Expr.Assign(parameters.get(i), value), Ir.SKIP));
    }
    requireNonNull(names.locals().get(function))
        .forEach(local -> steps.add(new Expr.Let(local.variable(), Ir.NONE)));
    Lowering inner = new Lowering(unit, names);
    steps.add(new Expr.Labeled(inner.functionEnd, Ir.block(inner.block(function.body()), Ir.NIL)));
    Expr lambda =
        new Expr.Lambda(
            function.name(),
            parameters,
            Type.REF,
            null,
            new Expr.Block(steps),
            PyFunction.class,
            new OptionalParameters(required));
    return before.isEmpty() ? lambda : Ir.block(new Expr.Block(before), lambda);
  }

  private Expr block(List<Statement> statements) {
    return new Expr.Block(Ir.each(statements, this::step));
  }

  /** A {@code while} has a step for each round, and a {@code global} has nothing to run. */
  private Expr step(Statement statement) {
    return statement instanceof Statement.While loop
        ? loops.lower(loop)
        : statement instanceof Statement.ScopeDeclaration
            ? Ir.SKIP
            : unit.step(statement.span(), lower(statement));
  }

  private Expr lower(Statement statement) {
    if (statement instanceof Statement.Evaluation evaluation) {
      return expressions.lower(evaluation.value());
    }
    if (statement instanceof Statement.Assignment assignment) {
      return assign(assignment);
    }
    if (statement instanceof Statement.Def def) {
      return variables.write(def.name(), function(def.function()));
    }
    if (statement instanceof Statement.If choice) {
      return new Expr.If(
          expressions.condition(choice.test()), block(choice.then()), block(choice.otherwise()));
    }
    if (statement instanceof Statement.For loop) {
      return loops.lower(loop);
    }
    if (statement instanceof Statement.Jump jump) {
      return loops.lower(jump);
    }
    if (statement instanceof Statement.Return exit) {
      return new Expr.Exit(functionEnd, expressions.lower(exit.value()));
    }
    if (statement instanceof Statement.Try attempt) {
      Expr handling = attempt.handlers().isEmpty() ? block(attempt.body()) : handling(attempt);
      return attempt.cleanup().isEmpty()
          ? handling
          : Ir.withCleanup(handling, block(attempt.cleanup()));
    }
    if (statement instanceof Statement.Raise raise) {
      return RAISE.call(
          raise.span(), new Expr.Const(raise.raised()), expressions.lower(raise.text()));
    }
    return statement instanceof Statement.Reraise
        ? Ir.rethrow(handled.element())
        : importing((Statement.Import) statement);
  }

  private Expr assign(Statement.Assignment assignment) {
    Name operator = assignment.operator();
    boolean isPlain = operator.text().equals("=");
    Expr value = expressions.lower(assignment.value());
    if (assignment.target() instanceof Expression.Variable variable) {
      return variables.write(
          variable.name(),
          isPlain
              ? value
              : expressions.apply(operator, List.of(variables.read(variable.name()), value)));
    }
    Expression.Operator item = (Expression.Operator) assignment.target();
    // Python evaluates the value of a plain assignment first, and the target of an augmented one.
    return isPlain
        ? Ir.with(value, held -> setItem(item, place -> held))
        : setItem(
            item,
            place ->
                expressions.apply(
                    operator, List.of(expressions.apply(item.operator(), place), value)));
  }

  /** {@code value} gets the container and the key, which have been evaluated. */
  private Expr setItem(Expression.Operator item, Function<List<Expr>, Expr> value) {
    List<Expr> steps = new ArrayList<>();
    List<Expr> place = Ir.kept(Ir.each(item.parts(), expressions::lower), steps);
    steps.add(SET_ITEM.call(item.span(), place.get(0), place.get(1), value.apply(place)));
    return new Expr.Block(steps);
  }

  private Expr handling(Statement.Try attempt) {
    Var error = new Var("error");
    Expr caught = new Expr.Get(error);
    Expr choice = Ir.rethrow(caught);
    handled.push(caught);
    for (int i = attempt.handlers().size() - 1; i >= 0; i--) {
      Statement.Except handler = attempt.handlers().get(i);
      Span span = handler.span();
      Expr matches =
          unit.condition(span, IS_CAUGHT.call(span, new Expr.Const(handler.caught()), caught));
      choice = new Expr.If(unit.step(span, matches), handler(handler, caught), choice);
    }
    handled.pop();
    Expr body = block(attempt.body());
    return new Expr.Try(
        unit.host().has(Host.Trait.UNOPTIMISED)
            ? body
            : Ir.expecting(droppedBy(attempt.handlers()), body),
        error,
        choice);
  }

  /** The handler's name has a value only inside it. */
  private Expr handler(Statement.Except handler, Expr error) {
    Name name = handler.name();
    Expr body = block(handler.inner());
    return name == null
        ? body
        : Ir.block(
            variables.write(name, AS_VALUE.call(handler.span(), error)),
            Ir.withCleanup(body, variables.write(name, Ir.NONE)));
  }

  /** The kinds of error that one of the handlers takes, and cannot raise again. */
  private static Predicate<Object> droppedBy(List<Statement.Except> handlers) {
    Set<ErrorClass> dropped = EnumSet.noneOf(ErrorClass.class);
    for (ErrorClass raised : ErrorClass.values()) {
      handlers.stream()
          .filter(handler -> handler.caught().includes(raised))
          .findFirst()
          .filter(handler -> !reraises(handler))
          .ifPresent(handler -> dropped.add(raised));
    }
    return kind -> dropped.contains(ErrorClass.of(kind));
  }

  private static boolean reraises(Statement statement) {
    return statement instanceof Statement.Reraise
        || statement.inner().stream().anyMatch(Lowering::reraises);
  }

  private Expr importing(Statement.Import origin) {
    Expr file =
        new Expr.Const(requireNonNull(requireNonNull(names.modules().get(origin)).source()));
    return new Expr.Block(
        Ir.each(
            origin.names(),
            name ->
                variables.write(
                    name, IMPORT.call(name.span(), file, new Expr.Const(name.text())))));
  }
}
