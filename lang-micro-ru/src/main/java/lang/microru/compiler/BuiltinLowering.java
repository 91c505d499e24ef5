package lang.microru.compiler;

import java.util.ArrayList;
import java.util.List;
import lang.core.Unit;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Operation;
import lang.core.runtime.Host;
import lang.core.source.Span;
import lang.core.value.ValueLowering;
import lang.microru.compiler.Lowering.Goal;
import lang.microru.runtime.Loader;
import lang.microru.syntax.Ast;

/**
 * Lowers calls of built-ins: all arguments are evaluated, and only then are the needed ones forced.
 */
final class BuiltinLowering {
  private static final Operation LOAD = Operation.of(Loader.class, "load").asBuiltin("load", "");
  private static final Operation IS_MAIN = Operation.of(Loader.class, "isMain");

  private final Lowering lowering;
  private final ValueLowering values;
  private final Unit unit;

  BuiltinLowering(Lowering lowering, ValueLowering values, Unit unit) {
    this.lowering = lowering;
    this.values = values;
    this.unit = unit;
  }

  Expr call(Operation builtin, List<Ast> arguments, Goal goal, Span span) {
    return switch (builtin.name()) {
      case "if", "&&", "||" -> choice(builtin.name(), arguments, goal, span);
      case "<<@" -> lowering.lower(arguments.get(0), Goal.UNPACKED);
      case ">@" ->
          goal == Goal.UNPACKED
              ? lowering.lower(arguments.get(0), goal)
              : builtin.call(span, lowering.lower(arguments.get(0), Goal.RAW));
      default -> lowering.finish(strict(builtin, arguments, span), goal, span);
    };
  }

  Expr unpackAll(Expr value, Span span) {
    return unit.library().get("<<@").call(span, value);
  }

  private Expr strict(Operation builtin, List<Ast> arguments, Span span) {
    boolean forcesLater = false;
    for (int i = 0; i < arguments.size() - 1; i++) {
      forcesLater |= lowering.mayBeThunk(arguments.get(i));
    }
    List<Expr> steps = new ArrayList<>();
    List<Expr> forced = new ArrayList<>();
    for (Ast argument : arguments) {
      forced.add(
          forcesLater
              ? prepared(argument, Goal.FORCED, steps)
              : lowering.lower(argument, Goal.FORCED));
    }
    Expr source = new Expr.Const(unit.source());
    steps.add(
        switch (builtin.name()) {
          case "??" ->
              Ir.with(
                  forced.get(0),
                  first -> Ir.with(forced.get(1), second -> values.orIfNil(first, second)));
          case "nil", "[]", "{}" -> values.constant(builtin);
          case "load" -> LOAD.call(span, source, forced.get(0));
          case "is_main" ->
              unit.isInteractive()
                  ? new Expr.Const(unit.host().has(Host.Trait.LIBRARY) ? 0.0 : 1.0)
                  : IS_MAIN.call(span, source);
          default -> values.call(builtin, forced, span);
        });
    return steps.size() == 1 ? steps.get(0) : new Expr.Block(steps);
  }

  private Expr choice(String form, List<Ast> arguments, Goal goal, Span span) {
    List<Expr> steps = new ArrayList<>();
    boolean restIsInert = arguments.stream().skip(1).allMatch(lowering::isInert);
    Ast first = arguments.get(0);
    boolean testsAtOnce = form.equals("if") && !lowering.mayBeThunk(first);
    Expr tested =
        restIsInert || testsAtOnce
            ? lowering.lower(first, Goal.FORCED)
            : prepared(first, Goal.FORCED, steps);
    if (form.equals("if")) {
      Expr condition =
          testsAtOnce && !restIsInert ? Ir.kept(isTrue(tested, span), steps) : isTrue(tested, span);
      Expr yes = prepared(arguments.get(1), goal, steps);
      Expr no = prepared(arguments.get(2), goal, steps);
      steps.add(new Expr.If(condition, yes, no));
    } else {
      Expr second = prepared(arguments.get(1), goal, steps);
      Expr left = Ir.kept(tested, steps);
      Expr decided = lowering.finish(left, goal, span);
      steps.add(
          form.equals("&&")
              ? new Expr.If(isTrue(left, span), second, decided)
              : new Expr.If(isTrue(left, span), decided, second));
    }
    return new Expr.Block(steps);
  }

  private Expr isTrue(Expr condition, Span span) {
    return unit.condition(span, values.isTrue(condition, span));
  }

  /**
   * Evaluates the argument in {@code steps}, and yields what later takes its value as far as {@code
   * goal}.
   */
  private Expr prepared(Ast argument, Goal goal, List<Expr> steps) {
    if (lowering.isInert(argument)) {
      return lowering.lower(argument, goal);
    }
    Expr value = Ir.kept(lowering.lower(argument, Goal.RAW), steps);
    return lowering.mayBeThunk(argument)
        ? lowering.force(value, goal, argument.span())
        : lowering.finish(value, goal, argument.span());
  }
}
