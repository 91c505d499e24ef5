package lang.core.internal.ir;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lang.core.ir.Expr;
import lang.core.ir.Var;
import org.jspecify.annotations.Nullable;

/**
 * What a program does with persistent variables. Each set is a part of {@code used}.
 *
 * @param declared those that it declares itself
 * @param assigned those to which it gives a value
 */
public record GlobalUses(
    Set<Var> used,
    Set<Var> declared,
    Set<Var> assigned,
    Set<Var> usedByFunctions,
    Set<Var> assignedByFunctions) {
  public static final GlobalUses NONE =
      new GlobalUses(Set.of(), Set.of(), Set.of(), Set.of(), Set.of());

  public static GlobalUses of(Expr program) {
    GlobalUses uses =
        new GlobalUses(
            new HashSet<>(), new HashSet<>(), new HashSet<>(), new HashSet<>(), new HashSet<>());
    uses.visit(program, false);
    return uses;
  }

  /** The variable that an expression reads, tests, declares or assigns, if any. */
  public static @Nullable Var variableOf(Expr expr) {
    if (expr instanceof Expr.Get get) {
      return get.variable();
    }
    if (expr instanceof Expr.IsSet test) {
      return test.variable();
    }
    if (expr instanceof Expr.Let let) {
      return let.variable();
    }
    return expr instanceof Expr.Assign assign ? assign.variable() : null;
  }

  private void visit(Expr expr, boolean inFunction) {
    Var variable = variableOf(expr);
    List<Expr> parts = Children.of(expr);
    if (variable != null && variable.cell() != null) {
      // Only an assignment, or a declaration with a value, has a part.
      boolean assigns = !parts.isEmpty();
      used.add(variable);
      addIf(expr instanceof Expr.Let, declared, variable);
      addIf(assigns, assigned, variable);
      addIf(inFunction, usedByFunctions, variable);
      addIf(inFunction && assigns, assignedByFunctions, variable);
    }
    for (Expr part : parts) {
      visit(part, inFunction || expr instanceof Expr.Lambda);
    }
  }

  private static void addIf(boolean holds, Set<Var> set, Var variable) {
    if (holds) {
      set.add(variable);
    }
  }
}
