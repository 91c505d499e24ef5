package lang.core.internal.compiler.infer;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import lang.core.internal.frontend.Namespace;
import lang.core.internal.ir.GlobalUses;
import lang.core.internal.runtime.FunctionIr;
import lang.core.ir.Program;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.Cell;
import org.jspecify.annotations.Nullable;

/**
 * Infers the types of a session's globals from the values that they hold as an entry begins.
 *
 * <p>This is speculation, since a later entry may assign anything. So it is used only in
 * <em>speculative</em> specializations, which nothing can call once the entry has ended; closures
 * that outlive it get general code. An entry is compiled just before its one run, so the
 * speculation needs no guard. A sealed namespace gets no later entry, so all code may speculate on
 * it.
 *
 * <p>A global that holds a function of an earlier entry is known to be that function. Its {@link
 * FunctionIr} is then compiled again, as a part of this entry, and is called directly.
 */
final class GlobalTypes {
  final Namespace.Stability stability;
  private final Namespace globals;
  private final GlobalUses uses;
  private final Captures captures;
  private final boolean definesFunctions;
  private final Map<Var, TypeVariable> typeVariables = new HashMap<>();

  /** How many more expressions of earlier entries may be compiled again. */
  private int budget;

  GlobalTypes(Namespace globals, GlobalUses uses, Captures captures, int budget) {
    this.stability =
        uses.used().isEmpty() || budget == 0
            ? Namespace.Stability.NONE
            : globals.stability(uses.used());
    this.globals = globals;
    this.uses = uses;
    this.captures = captures;
    this.definesFunctions = captures.hasFunctions();
    this.budget = budget;
  }

  /** The kind of all that the global holds while the entry runs. */
  TypeVariable typeOf(Var global) {
    TypeVariable known = typeVariables.get(global);
    if (known == null) {
      ValueKind kind = isAssignedByFunctions(global) ? ValueKind.ANY : presentKind(global);
      known = new TypeVariable(kind, kind == ValueKind.ANY);
      typeVariables.put(global, known);
    }
    return known;
  }

  /**
   * The value of a global, unless the entry may change it. The entry's classes would keep a large
   * value alive for as long as any of its closures, so data is a constant only where the entry has
   * no function of its own.
   */
  @Nullable Object constant(Var global, ValueKind kind) {
    return uses.assigned().contains(global)
            || !isOwnedByEntry(global)
            || (kind == ValueKind.ANY && definesFunctions)
        ? null
        : Cell.get(cellOf(global));
  }

  /** Whether the global has a value, which nothing but the entry's own body can change. */
  boolean isOwnedByEntry(Var global) {
    return isSurelySet(global) && !isAssignedByFunctions(global);
  }

  private boolean isAssignedByFunctions(Var global) {
    return globals.isAssignedByFunctions(global) || uses.assignedByFunctions().contains(global);
  }

  /** Code can give a global a value, but never takes it away. */
  boolean isSurelySet(Var global) {
    return Cell.isSet(cellOf(global));
  }

  /**
   * What a function's class must keep for later entries, or null if they cannot compile it again.
   */
  @Nullable FunctionIr irOf(FunctionPlan function, Program program) {
    return !uses.used().isEmpty() && function.captured.isEmpty() && !function.usesStatics
        ? new FunctionIr(
            function.lambda, function.totalSize, program.tailCalls(), program.callable(), globals)
        : null;
  }

  private ValueKind presentKind(Var global) {
    if (!isSurelySet(global)) {
      return uses.assigned().contains(global) ? ValueKind.NEVER : ValueKind.ANY;
    }
    Object value = Cell.get(cellOf(global));
    FunctionIr function = FunctionIr.of(value);
    if (function != null && function.namespace() == globals && function.size() <= budget) {
      budget -= function.size();
      return captures.adopt(function.lambda()).kind;
    }
    return ValueKind.of(
        value instanceof Long
            ? Type.LONG
            : value instanceof Double
                ? Type.DOUBLE
                : value instanceof Boolean ? Type.BOOL : Type.REF);
  }

  private static Cell cellOf(Var global) {
    return requireNonNull(global.cell());
  }
}
