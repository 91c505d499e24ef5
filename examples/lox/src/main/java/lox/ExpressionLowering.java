package lox;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lang.core.Unit;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Operation;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.symbol.Globals;
import lang.core.symbol.Symbol;
import lox.Expression.Assignment;
import lox.Expression.Call;
import lox.Expression.Literal;
import lox.Expression.Named;
import lox.Expression.Operator;
import lox.Expression.Property;
import lox.Expression.SetProperty;
import lox.Expression.Super;
import lox.runtime.Classes;
import lox.runtime.Instance;
import lox.runtime.Method;
import lox.runtime.Operators;

/** Says what each expression computes, in the core's IR. */
final class ExpressionLowering {
  private static final Map<String, Operation> INFIX =
      Map.of(
          "+",
          operator("add", "+"),
          "-",
          operator("subtract", "-"),
          "*",
          operator("multiply", "*"),
          "/",
          operator("divide", "/"),
          "<",
          operator("less", "<"),
          "<=",
          operator("atMost", "<="),
          ">",
          operator("greater", ">"),
          ">=",
          operator("atLeast", ">="),
          "==",
          operator("equal", "=="));
  private static final Operation NEGATE = operator("negate", "-");
  private static final Operation TRUTH = Operation.of(Operators.class, "isTrue");
  private static final Operation CLASS_OF = access("classOf");
  private static final Operation READ = access("read");
  private static final Operation WRITE = access("write");
  private static final Operation CALLEE = Operation.of(Instance.class, "callee");
  private static final Operation BIND = Operation.of(Method.class, "bind");
  private static final Operation ALLOCATOR = Operation.of(Classes.class, "allocator");
  private static final Operation INSTANCE = Operation.of(Classes.class, "instance");

  // Each of these look-ups is made once for each place in the program and each class.
  private static final Operation UNHIDDEN = Operation.of(Classes.class, "unhidden").remembering();
  private static final Operation INHERITED = Operation.of(Classes.class, "method").remembering();
  private static final Operation RECIPE = Operation.of(Classes.class, "recipe").remembering();
  private static final Operation INITIALISER = Operation.of(Classes.class, "initialiser");

  private final Unit unit;
  private final Globals globals;

  ExpressionLowering(Unit unit, Globals globals) {
    this.unit = unit;
    this.globals = globals;
  }

  Expr condition(Expr value, Span span) {
    return unit.condition(span, TRUTH.call(span, value));
  }

  Expr lower(Expression expression) {
    if (expression instanceof Literal literal) {
      return new Expr.Const(literal.value());
    }
    if (expression instanceof Named named) {
      return globals.read(named.name());
    }
    if (expression instanceof Assignment assignment) {
      return globals.assign(assignment.name(), lower(assignment.value()));
    }
    if (expression instanceof Operator operator) {
      return operate(operator.operator(), Ir.each(operator.operands(), this::lower));
    }
    if (expression instanceof Property property) {
      return Ir.with(lower(property.object()), object -> read(object, property.name()));
    }
    if (expression instanceof SetProperty property) {
      return Ir.with(
          lower(property.object()),
          object ->
              Ir.with(
                  lower(property.value()),
                  value -> Ir.block(write(object, property.name(), value), value)));
    }
    return expression instanceof Super method
        ? BIND.call(method.method().span(), inherited(method), globals.read(method.self()))
        : unit.continuedLine(((Call) expression).span(), call((Call) expression));
  }

  private Expr operate(Name operator, List<Expr> operands) {
    Span span = operator.span();
    Expr first = operands.get(0);
    if (operands.size() == 1) {
      return operator.text().equals("!")
          ? Ir.not(TRUTH.call(span, first))
          : NEGATE.call(span, first);
    }
    return switch (operator.text()) {
      case "and" ->
          Ir.with(first, left -> new Expr.If(condition(left, span), operands.get(1), left));
      case "or" ->
          Ir.with(first, left -> new Expr.If(condition(left, span), left, operands.get(1)));
      case "!=" -> Ir.not(requireNonNull(INFIX.get("==")).call(span, operands));
      default -> requireNonNull(INFIX.get(operator.text())).call(span, operands);
    };
  }

  /**
   * A method or a class is called without a closure in between, so that HotSpot sees the callee.
   */
  private Expr call(Call call) {
    Span span = call.span();
    List<Expr> steps = new ArrayList<>();
    if (call.callee() instanceof Super method) {
      return callOn(
          inherited(method),
          globals.read(method.self()),
          Ir.each(call.arguments(), this::lower),
          span);
    }
    if (call.callee() instanceof Property property) {
      Expr object = Ir.kept(lower(property.object()), steps);
      Expr callee = Ir.kept(callee(object, property.name()), steps);
      List<Expr> arguments = kept(call.arguments(), steps);
      steps.add(
          new Expr.If(
              new Expr.Is(callee, Method.class),
              callOn(callee, object, arguments, span),
              Ir.call(callee, arguments, span)));
    } else if (call.callee() instanceof Named named
        && unit.index().symbolOf(named.name()).kind() == Symbol.Kind.TYPE) {
      Expr callee = Ir.kept(lower(named), steps);
      List<Expr> arguments = kept(call.arguments(), steps);
      Expr made =
          Ir.with(
              RECIPE.call(span, callee),
              recipe ->
                  callOn(
                      INITIALISER.call(span, recipe),
                      INSTANCE.call(
                          span, recipe, Ir.call(ALLOCATOR.call(span, recipe), List.of(), span)),
                      arguments,
                      span));
      steps.add(
          new Expr.If(
              new Expr.Is(callee, lox.runtime.LoxClass.class),
              made,
              Ir.call(callee, arguments, span)));
    } else {
      steps.add(Ir.call(lower(call.callee()), Ir.each(call.arguments(), this::lower), span));
    }
    return new Expr.Block(steps);
  }

  private List<Expr> kept(List<Expression> arguments, List<Expr> steps) {
    return Ir.each(arguments, argument -> Ir.kept(lower(argument), steps));
  }

  private Expr inherited(Super method) {
    return INHERITED.call(
        method.method().span(),
        globals.read(method.inherited()),
        new Expr.Const(method.method().text()));
  }

  private static Expr callOn(Expr method, Expr instance, List<Expr> arguments, Span span) {
    List<Expr> all = new ArrayList<>(arguments);
    all.add(0, instance);
    return Ir.call(method, all, span);
  }

  private static Expr read(Expr object, Name name) {
    return new Expr.GetSlot(
        object, name.text(), READ.call(name.span(), object, new Expr.Const(name.text())));
  }

  private static Expr write(Expr object, Name name, Expr value) {
    return new Expr.SetSlot(
        object,
        name.text(),
        value,
        WRITE.call(name.span(), object, new Expr.Const(name.text()), value));
  }

  /** A field's value, or a method that is not bound. */
  private static Expr callee(Expr object, Name name) {
    Expr key = new Expr.Const(name.text());
    Expr method = UNHIDDEN.call(name.span(), CLASS_OF.call(name.span(), object), key);
    return new Expr.GetSlot(object, name.text(), CALLEE.call(name.span(), method, object, key));
  }

  private static Operation access(String method) {
    return Operation.of(Instance.class, method).asBuiltin("`.`", "");
  }

  /** The core checks the arguments of a built-in against its method's types. */
  private static Operation operator(String method, String name) {
    return Operation.of(Operators.class, method).asBuiltin(name, "");
  }
}
