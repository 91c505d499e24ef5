package lang.core.internal.frontend;

import java.util.Collection;
import java.util.List;
import lang.core.ir.Var;
import lang.core.symbol.Symbol;

/**
 * How a piece of compiled code is tied to its {@link Namespace}.
 *
 * @param used the symbols that it found there, or reserved for later code to assign
 * @param definitions the symbols that it declares, in order; each counts once its cell has a value
 * @param usedByFunctions the variables that its functions use, and so may use after it has ended
 * @param assignedByFunctions those of them that its functions assign
 */
public record Linkage(
    List<Symbol> used,
    List<Symbol> definitions,
    Collection<Var> usedByFunctions,
    Collection<Var> assignedByFunctions) {
  public static final Linkage NONE = new Linkage(List.of(), List.of(), List.of(), List.of());
}
