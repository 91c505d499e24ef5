package lang.microen.compiler;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.Unit;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Label;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.Closure;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.core.symbol.SymbolIndex;
import lang.microen.runtime.ErrorFlag;
import lang.microen.runtime.MicroEnFunction;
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
import lang.microen.syntax.Statement.Declaration;
import lang.microen.syntax.Statement.Definition;
import lang.microen.syntax.Statement.Evaluation;
import lang.microen.syntax.Statement.For;
import lang.microen.syntax.Statement.ForIn;
import lang.microen.syntax.Statement.Parameter;
import lang.microen.syntax.Statement.Return;
import lang.microen.syntax.Statement.Structure;
import org.jspecify.annotations.Nullable;

/** Lowers the statements of a checked Micro-EN program to the IR. */
public final class Lowering {
  private static final Operation CALLABLE = Operation.of(MicroEnFunction.class, "callable");
  private static final Operation RAISE = Operation.of(ErrorFlag.class, "raise");

  private record LoopLabels(Label exit, Label next) {}

  private final Unit unit;
  private final SymbolIndex index;
  private final Typing typing;
  private final Storage storage = new Storage();
  private final ExpressionLowering expressions;
  private final Deque<LoopLabels> loops = new ArrayDeque<>();
  private final Deque<Label> returns = new ArrayDeque<>();

  /** The variable for the instance in each method and constructor, with its structure. */
  private final Map<Var, StructType> instances = new HashMap<>();

  private Lowering(Typing typing, Unit unit) {
    this.unit = unit;
    this.index = unit.index();
    this.typing = typing;
    this.expressions = new ExpressionLowering(typing, storage, unit);
  }

  public static Program lower(Block program, Typing typing, Unit unit) {
    Lowering lowering = new Lowering(typing, unit);
    List<Statement> statements = program.statements();
    Expression shown =
        unit.isInteractive() && !statements.isEmpty()
            ? lowering.worthShowing(statements.get(statements.size() - 1))
            : null;
    List<Expr> steps =
        Ir.each(
            statements.subList(0, statements.size() - (shown == null ? 0 : 1)),
            lowering::statement);
    steps.add(shown == null ? Ir.NONE : unit.step(shown.span(), lowering.expressions.typed(shown)));
    return new Program(new Expr.Block(steps), Program.TailCalls.SELF, CALLABLE);
  }

  /**
   * The last statement's expression, unless it has no value or just counts the bytes that it
   * printed.
   */
  private @Nullable Expression worthShowing(Statement last) {
    if (!(last instanceof Evaluation evaluation)
        || typing.typeOf(evaluation.expression()) == Basic.NONE) {
      return null;
    }
    Operation builtin =
        evaluation.expression() instanceof Expression.Application call
            ? typing.builtinOf(call.callee())
            : null;
    return builtin != null && builtin.isVariadic() ? null : evaluation.expression();
  }

  /** A loop's step is its test, and a definition has nothing to run. */
  private Expr statement(Statement statement) {
    boolean isStep =
        !(statement instanceof Block
            || statement instanceof For
            || statement instanceof Definition
            || statement instanceof Structure);
    return isStep ? unit.step(statement.span(), code(statement)) : code(statement);
  }

  private Expr code(Statement statement) {
    if (statement instanceof Evaluation evaluation) {
      return expressions.lower(evaluation.expression());
    }
    if (statement instanceof Block block) {
      return new Expr.Block(Ir.each(block.statements(), this::statement));
    }
    if (statement instanceof Declaration declaration) {
      return new Expr.Let(index.variableOf(declaration.name()), initialValue(declaration));
    }
    if (statement instanceof Definition definition) {
      return function(definition, null);
    }
    if (statement instanceof Structure structure) {
      return structure(structure);
    }
    if (statement instanceof Conditional choice) {
      return new Expr.If(
          expressions.condition(choice.condition()),
          statement(choice.then()),
          choice.otherwise() == null ? Ir.SKIP : statement(choice.otherwise()));
    }
    if (statement instanceof For loop) {
      return loop(loop);
    }
    if (statement instanceof ForIn loop) {
      return forIn(loop);
    }
    if (statement instanceof Return exit) {
      return exit(exit);
    }
    return new Expr.Exit(
        statement instanceof Break ? loops.element().exit() : loops.element().next(), Ir.SKIP);
  }

  private Expr initialValue(Declaration declaration) {
    return declaration.value() != null
        ? expressions.lower(declaration.value())
        : storage.fresh(
            Typing.typeOf(index.symbolOf(declaration.name())), declaration.name().span());
  }

  private Expr loop(For loop) {
    Label exit = new Label("break");
    Expr test =
        loop.condition() == null
            ? Ir.SKIP
            : new Expr.If(
                expressions.condition(loop.condition()), Ir.SKIP, new Expr.Exit(exit, Ir.SKIP));
    return new Expr.Labeled(
        exit, new Expr.Loop(Ir.block(unit.step(loop.span(), test), round(loop.body(), exit))));
  }

  private Expr forIn(ForIn loop) {
    ArrayType type = (ArrayType) typing.typeOf(loop.array());
    Label exit = new Label("break");
    return Ir.with(
        expressions.lower(loop.array()),
        array ->
            Storage.counting(
                type.size(),
                exit,
                loop.span(),
                goesOn -> unit.condition(loop.span(), goesOn),
                position ->
                    Ir.block(
                        new Expr.Let(
                            index.variableOf(loop.item()),
                            Storage.element(type, array, position, loop.span())),
                        round(loop.body(), exit),
                        unit.step(loop.span(), Ir.SKIP))));
  }

  private Expr round(Block body, Label exit) {
    loops.push(new LoopLabels(exit, new Label("continue")));
    Expr lowered = statement(body);
    return new Expr.Labeled(loops.pop().next(), lowered);
  }

  private Expr exit(Return exit) {
    Expr value = exit.value() == null ? Ir.SKIP : expressions.lower(exit.value());
    return new Expr.Exit(
        returns.element(),
        exit.failing() ? Ir.with(value, kept -> Ir.block(RAISE.call(exit.span()), kept)) : value);
  }

  /** A function, or a method of {@code owner}, whose first parameter is then the instance. */
  private Expr function(Definition definition, @Nullable StructType owner) {
    Symbol symbol = index.symbolOf(definition.name());
    FunctionType type = (FunctionType) Typing.typeOf(symbol);
    List<Var> parameters = new ArrayList<>();
    if (owner != null) {
      parameters.add(enter(owner, definition.span()));
    }
    for (Parameter parameter : definition.parameters()) {
      parameters.add(index.variableOf(parameter.name()));
    }
    returns.push(new Label("return"));
    Expr body = statement(definition.body());
    String name = (owner == null ? "" : owner + ".") + symbol.name();
    return new Expr.Let(
        symbol.variable(),
        new Expr.Lambda(
            name,
            parameters,
            type.result().representation(),
            symbol.variable(),
            new Expr.Labeled(returns.pop(), body),
            MicroEnFunction.class,
            type));
  }

  /**
   * Makes the variable for the instance. Programs have no name for it, but in {@code extent} a
   * debugger has.
   */
  private Var enter(StructType struct, Span extent) {
    Var instance = storage.enter(struct);
    index.offer(new Symbol("this", Symbol.Kind.PARAMETER, null, instance, struct), extent);
    instances.put(instance, struct);
    return instance;
  }

  /** The constructor is declared first, because the methods that it may call may call it too. */
  private Expr structure(Structure structure) {
    StructType type = (StructType) Typing.typeOf(index.symbolOf(structure.name()));
    List<Expr> steps = new ArrayList<>(List.of(new Expr.Let(type.constructor(), null)));
    for (Statement member : structure.body().statements()) {
      if (!(member instanceof Declaration)) {
        steps.add(member instanceof Definition method ? function(method, type) : statement(member));
      }
    }
    steps.add(new Expr.Assign(type.constructor(), constructor(structure, type)));
    for (StaticType.Member member : type.members().values()) {
      index.accessThrough(member.symbol(), new MemberAccessor(member, instances));
    }
    return new Expr.Block(steps);
  }

  private Expr constructor(Structure structure, StructType type) {
    // The instance is not whole yet, so it is not shown.
    Var instance = enter(type, unit.source().span(0, 0));
    Var outer = new Var("outer");
    List<Expr> steps = new ArrayList<>(List.of(new Expr.Let(instance, new Expr.New(type.shape()))));
    if (type.outer() != null) {
      steps.add(
          new Expr.SetField(
              new Expr.Get(instance), type.shape(), type.fields().size(), new Expr.Get(outer)));
    }
    int field = 0;
    for (Statement member : structure.body().statements()) {
      if (member instanceof Declaration declaration) {
        steps.add(
            new Expr.SetField(
                new Expr.Get(instance),
                type.shape(),
                field++,
                declaration.value() == null
                    ? initialValue(declaration)
                    : unit.step(declaration.span(), initialValue(declaration))));
      }
    }
    steps.add(new Expr.Get(instance));
    return new Expr.Lambda(
        "a new " + type,
        type.outer() == null ? List.of() : List.of(outer),
        Type.REF,
        null,
        new Expr.Block(steps),
        Closure.class,
        new FunctionType(List.of(), type, false));
  }
}
