package lang.core.internal.frontend;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import lang.core.ir.Var;
import lang.core.runtime.Cell;
import lang.core.symbol.Symbol;

/** Operations on the symbols of globals, whose variables are persistent. */
public final class Symbols {
  private Symbols() {}

  public static Cell cellOf(Symbol global) {
    return requireNonNull(global.variable().cell());
  }

  /** A symbol that a dialect cannot tell from the model, with an empty variable of its own. */
  public static Symbol withNewVariable(Symbol model) {
    return new Symbol(
        model.name(),
        model.kind(),
        model.declaration(),
        Var.persistent(model.name(), model.variable().type()),
        model.meaning(Object.class));
  }

  /** Whether the two have the same static type, as their dialect sees it. */
  public static boolean haveSameType(Symbol a, Symbol b) {
    return a.variable().type() == b.variable().type()
        && Objects.equals(a.meaning(Object.class), b.meaning(Object.class));
  }
}
