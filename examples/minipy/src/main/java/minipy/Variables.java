package minipy;

import lang.core.Unit;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Operation;
import lang.core.source.Name;
import lang.core.symbol.Symbol;
import minipy.runtime.PyFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes resolved names. A local holds {@link Ir#NONE} until it is first assigned, and so
 * does a name after its handler.
 */
record Variables(Unit unit, Resolution names) {
  private static final Operation CHECK_BOUND = Operation.of(PyFunction.class, "checkBound");

  Expr read(Name name) {
    Symbol symbol = unit.index().symbolOf(name);
    Expr value =
        names.allLocals().contains(symbol)
            ? new Expr.Get(symbol.variable())
            : names.globals().read(name);
    return Ir.with(
        value,
        held -> Ir.block(CHECK_BOUND.call(name.span(), held, new Expr.Const(name.text())), held));
  }

  Expr write(Name name, Expr value) {
    Symbol symbol = unit.index().symbolOf(name);
    return names.allLocals().contains(symbol)
        ? new Expr.Assign(symbol.variable(), value)
        : names.globals().define(name, value);
  }

  /** The built-in that the expression is sure to be. At a prompt, any entry may hide one. */
  @Nullable Operation builtinOf(Expression expression) {
    return expression instanceof Expression.Variable variable && !unit.isInteractive()
        ? unit.index().symbolOf(variable.name()).meaning(Operation.class)
        : null;
  }
}
