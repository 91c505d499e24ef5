package lang.microru.runtime;

import lang.core.builtin.BuiltinClosure;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.ForeignFunction;
import lang.core.symbol.Symbol;
import lang.core.value.ValuePresentation;
import lang.microru.syntax.Arities;
import org.jspecify.annotations.Nullable;

/** Micro-RU's values for the REPL and for Java. */
public final class MicroRuPresentation extends ValuePresentation {
  @Override
  protected String atom(Object value) {
    return value instanceof Pack pack ? "(" + show(pack.content()) + ")" : Printing.atom(value);
  }

  @Override
  public String typeName(Object value) {
    return Builtins.typeName(value);
  }

  @Override
  public @Nullable Object fromJava(@Nullable Object value) {
    return value instanceof Pack ? value : super.fromJava(value);
  }

  @Override
  public Symbol symbolFor(String name, Object value) {
    if (value instanceof ForeignFunction function) {
      return new Symbol(
          name,
          Symbol.Kind.FUNCTION,
          null,
          Var.persistent(name, Type.REF),
          Arities.PLAIN.after(function.parameters().size()));
    }
    Arities type =
        value instanceof MicroRuFunction function
            ? (Arities) function.info().tag()
            : value instanceof BuiltinClosure builtin
                ? Arities.PLAIN.after(builtin.info().arity())
                : Arities.PLAIN;
    return new Symbol(name, Symbol.Kind.VARIABLE, null, Var.persistent(name, Type.REF), type);
  }
}
