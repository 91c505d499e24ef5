package lox;

import java.util.List;
import lang.core.Unit;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Label;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.source.Name;
import lang.core.symbol.Globals;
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
import lox.runtime.Classes;
import lox.runtime.Instance;
import lox.runtime.Method;
import lox.runtime.Operators;

/** Says what each statement does, in the core's IR. */
final class Lowering {
  private static final Operation PRINT = Operation.of(Operators.class, "print");
  private static final Operation SUPERCLASS = Operation.of(Classes.class, "superclass");
  private static final Operation NEW_CLASS = Operation.of(Classes.class, "define");

  private final Unit unit;
  private final Globals globals;
  private final FieldPrediction fields;
  private final ExpressionLowering expressions;
  private Label functionEnd = new Label("return");

  Lowering(Unit unit, Globals globals, FieldPrediction fields) {
    this.fields = fields;
    this.unit = unit;
    this.globals = globals;
    this.expressions = new ExpressionLowering(unit, globals);
  }

  /**
   * A prompt shows the value of a last expression. Lox has no tail calls: a stack shows every call.
   */
  Program program(List<Statement> program) {
    List<Expr> steps = Ir.each(program, this::step);
    if (program.isEmpty() || !(program.get(program.size() - 1) instanceof Evaluation)) {
      steps.add(Ir.NONE);
    }
    return new Program(globals.around(new Expr.Block(steps)), Program.TailCalls.NONE);
  }

  private Expr step(Statement statement) {
    Expr code = lower(statement);
    return statement instanceof Block || statement instanceof While
        ? code
        : unit.step(statement.span(), code);
  }

  private Expr lower(Statement statement) {
    if (statement instanceof Block block) {
      return Ir.sequence(block.statements(), this::step);
    }
    if (statement instanceof Evaluation evaluation) {
      return expressions.lower(evaluation.value());
    }
    if (statement instanceof Print print) {
      return PRINT.call(print.span(), expressions.lower(print.value()));
    }
    if (statement instanceof If choice) {
      return new Expr.If(
          expressions.condition(expressions.lower(choice.test()), choice.span()),
          step(choice.then()),
          choice.otherwise() == null ? Ir.SKIP : step(choice.otherwise()));
    }
    if (statement instanceof While loop) {
      Label end = new Label("end");
      Expr test =
          loop.test().equals(new Expression.Literal(true))
              ? Ir.SKIP
              : new Expr.If(
                  expressions.condition(expressions.lower(loop.test()), loop.span()),
                  Ir.SKIP,
                  new Expr.Exit(end, Ir.SKIP));
      return new Expr.Labeled(
          end, new Expr.Loop(Ir.block(unit.step(loop.span(), test), step(loop.body()))));
    }
    if (statement instanceof Return exit) {
      return new Expr.Exit(
          functionEnd, exit.value() == null ? Ir.NIL : expressions.lower(exit.value()));
    }
    return globals.define(((Declaration) statement).name(), valueOf((Declaration) statement));
  }

  private Expr valueOf(Declaration declaration) {
    if (declaration instanceof Function function) {
      return Ir.lambda(
          function.name().text(),
          unit.index().variablesOf(function.parameters()),
          null,
          body(function));
    }
    return declaration instanceof Variable variable
        ? expressions.lower(variable.value())
        : loxClass((LoxClass) declaration);
  }

  private Expr loxClass(LoxClass type) {
    Expr name = new Expr.Const(type.name().text());
    Expr methods = Ir.array(Ir.each(type.methods(), method -> method(type, method)), type.span());
    Expr allocator =
        Ir.lambda(
            type.name().text(),
            List.of(),
            null,
            new Expr.Construct(Instance.class, fields.fieldsOf(type), List.of()));
    Name parent = type.parent();
    if (parent == null) {
      return NEW_CLASS.call(type.span(), name, Ir.NIL, methods, allocator);
    }
    Var inherited = unit.index().variableOf(type.inherited());
    return Ir.block(
        new Expr.Let(inherited, SUPERCLASS.call(parent.span(), globals.read(parent))),
        NEW_CLASS.call(type.span(), name, new Expr.Get(inherited), methods, allocator));
  }

  /** A method takes its instance as a first argument, and its tag is its name. */
  private Expr method(LoxClass type, Function method) {
    String name = method.name().text();
    Var self = unit.index().variableOf(method.self());
    List<Var> parameters = unit.index().variablesOf(method.parameters());
    parameters.add(0, self);
    Expr body = name.equals("init") ? Ir.block(body(method), new Expr.Get(self)) : body(method);
    return new Expr.Lambda(
        type.name().text() + "." + name, parameters, Type.REF, null, body, Method.class, name);
  }

  private Expr body(Function function) {
    Label outer = functionEnd;
    functionEnd = new Label("return");
    Expr body =
        new Expr.Labeled(functionEnd, Ir.block(Ir.sequence(function.body(), this::step), Ir.NIL));
    functionEnd = outer;
    return body;
  }
}
