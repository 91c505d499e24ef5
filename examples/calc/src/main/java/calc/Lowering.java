package calc;

import calc.Ast.Binding;
import calc.Ast.Block;
import calc.Ast.Call;
import calc.Ast.Choice;
import calc.Ast.Fun;
import calc.Ast.Literal;
import calc.Ast.Variable;
import java.util.List;
import lang.core.Unit;
import lang.core.builtin.BuiltinClosure;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Operation;
import lang.core.ir.Var;
import lang.core.symbol.SymbolIndex;
import org.jspecify.annotations.Nullable;

/**
 * Says what each node does, in the core's IR. Closures, unboxing and tail calls come from the core.
 */
final class Lowering {
  private static final Operation IS_TRUE =
      Operation.of(Builtins.class, "isTrue").asBuiltin("if", "");

  private final SymbolIndex index;

  Lowering(Unit unit) {
    this.index = unit.index();
  }

  Expr lower(Ast node) {
    if (node instanceof Literal literal) {
      return new Expr.Const(literal.value());
    }
    if (node instanceof Variable variable) {
      Operation builtin = builtinOf(variable);
      return builtin == null
          ? new Expr.Get(index.variableOf(variable.name()))
          : BuiltinClosure.value(builtin, variable.name().span());
    }
    if (node instanceof Binding binding) {
      Var variable = index.variableOf(binding.name());
      Expr value =
          binding.declares() && binding.value() instanceof Fun fun
              ? function(variable.name(), variable, fun)
              : lower(binding.value());
      return Ir.block(
          binding.declares() ? new Expr.Let(variable, value) : new Expr.Assign(variable, value),
          new Expr.Get(variable));
    }
    if (node instanceof Call call) {
      Operation builtin = builtinOf(call.callee());
      List<Expr> arguments = Ir.each(call.arguments(), this::lower);
      return builtin == null
          ? Ir.call(lower(call.callee()), arguments, call.span())
          : BuiltinClosure.call(builtin, arguments, call.span());
    }
    if (node instanceof Choice choice) {
      return new Expr.If(
          IS_TRUE.call(choice.span(), lower(choice.condition())),
          lower(choice.then()),
          lower(choice.otherwise()));
    }
    return node instanceof Fun fun
        ? function("fun", null, fun)
        : Ir.sequence(((Block) node).statements(), this::lower);
  }

  private Expr function(String name, @Nullable Var self, Fun fun) {
    return Ir.lambda(name, index.variablesOf(fun.parameters()), self, lower(fun.body()));
  }

  private @Nullable Operation builtinOf(Ast node) {
    return node instanceof Variable variable
        ? index.symbolOf(variable.name()).meaning(Operation.class)
        : null;
  }
}
