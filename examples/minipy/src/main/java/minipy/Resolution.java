package minipy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import lang.core.Dependency;
import lang.core.source.Name;
import lang.core.symbol.Globals;
import lang.core.symbol.Symbol;

/**
 * What the {@link Resolver} has found, besides the meaning of each name, which is in the unit's
 * index.
 *
 * @param locals the variables of each function, without its parameters
 * @param allLocals those of all functions, with the parameters
 * @param exported the names that the file offers to those that import it
 * @param modules the file that each import needs
 */
record Resolution(
    Globals globals,
    IdentityHashMap<Expression.Function, List<Symbol>> locals,
    Set<Symbol> allLocals,
    List<Name> exported,
    IdentityHashMap<Statement.Import, Dependency> modules) {
  Resolution(Globals globals) {
    this(
        globals,
        new IdentityHashMap<>(),
        new HashSet<>(),
        new ArrayList<>(),
        new IdentityHashMap<>());
  }
}
