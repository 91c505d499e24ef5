package calc;

import calc.Ast.Binding;
import calc.Ast.Block;
import calc.Ast.Call;
import calc.Ast.Choice;
import calc.Ast.Fun;
import calc.Ast.Variable;
import java.util.List;
import lang.core.Unit;
import lang.core.source.Name;
import lang.core.symbol.Scopes;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * Says what each name means. This alone gives editors their hover, definition, rename and
 * completion.
 */
final class Resolver {
  private final Unit unit;
  private final Scopes scopes;

  Resolver(Unit unit) {
    this.unit = unit;
    this.scopes = new Scopes(unit);
  }

  void program(Ast program) {
    ((Block) program).statements().forEach(this::visit);
  }

  private void visit(Ast node) {
    if (node instanceof Variable variable) {
      resolve(variable.name());
    } else if (node instanceof Binding binding) {
      bind(binding);
    } else if (node instanceof Call call) {
      visit(call.callee());
      call.arguments().forEach(this::visit);
    } else if (node instanceof Choice choice) {
      List.of(choice.condition(), choice.then(), choice.otherwise()).forEach(this::visit);
    } else if (node instanceof Fun fun) {
      scopes.enter(fun.span());
      fun.parameters().forEach(name -> scopes.declare(name, Symbol.Kind.PARAMETER, null));
      visit(fun.body());
      scopes.exit();
    } else if (node instanceof Block block) {
      scopes.enter(block.span());
      program(block);
      scopes.exit();
    }
  }

  private void bind(Binding binding) {
    if (binding.declares() && binding.value() instanceof Fun) {
      // A function is declared first, so that it can call itself.
      scopes.declare(binding.name(), Symbol.Kind.FUNCTION, null);
      visit(binding.value());
      return;
    }
    visit(binding.value());
    Symbol target =
        binding.declares()
            ? scopes.declare(binding.name(), Symbol.Kind.VARIABLE, null)
            : resolve(binding.name());
    if (target != null
        && (target.kind() == Symbol.Kind.FUNCTION || target.kind() == Symbol.Kind.BUILTIN)) {
      unit.error(binding.name().span(), "a function cannot be assigned to")
          .help("declare a new one with `let`");
    }
  }

  private @Nullable Symbol resolve(Name name) {
    Symbol symbol = scopes.resolve(name);
    if (symbol == null) {
      unit.error(name.span(), "unknown name " + name.text())
          .suggest(name.text(), scopes.names(), "declare it with `let`");
    }
    return symbol;
  }
}
