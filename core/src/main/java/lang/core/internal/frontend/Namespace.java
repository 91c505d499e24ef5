package lang.core.internal.frontend;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import lang.core.ir.Var;
import lang.core.runtime.Cell;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * The globals that a source is compiled against and runs with. The object is also the identity of a
 * session. Its subclasses keep the variables in a map, in a host's bindings or in a paused frame.
 *
 * <p>Analysis only reads a namespace, through {@link #find}, {@link #variable} and {@link #names}.
 * What those find changes only when code runs, between {@link #begin} and {@link #end}.
 */
public abstract class Namespace {
  /** For how long nothing but compiled code of this namespace changes its variables. */
  public enum Stability {
    /** Something else may change them at any call, so code can assume nothing of their values. */
    NONE,
    /** Until the code that is being compiled has run. Its closures may see later definitions. */
    DURING_ENTRY,
    /** No more definitions will come. */
    PERMANENT
  }

  /** The variables that some function assigns, so that any call may change them. */
  private @Nullable Set<Var> assignedByFunctions;

  /** Whether a source's definitions outlive it. They do not in a whole program. */
  public boolean isPersistent() {
    return true;
  }

  /** What earlier code, or the host, has defined under this name. */
  public abstract @Nullable Symbol find(String name);

  /** The variable of a name that is looked up as the code runs, even if it has no value now. */
  public @Nullable Symbol variable(String name) {
    return find(name);
  }

  public abstract Set<String> names();

  /** What {@code --with} files offer, as a scope just inside the built-ins. */
  public Map<String, Symbol> imports() {
    return Map.of();
  }

  /** The home of a variable that code reaches without naming it, such as a structure's method. */
  public Cell cellOf(Var variable) {
    return requireNonNull(variable.cell());
  }

  /** What the compiler may assume of the variables, for code that uses these and runs at once. */
  public Stability stability(Set<Var> used) {
    return Stability.NONE;
  }

  public final boolean isAssignedByFunctions(Var variable) {
    return assignedByFunctions != null && assignedByFunctions.contains(variable);
  }

  /** Called just before code runs. */
  public void begin(Linkage code) {
    if (!code.assignedByFunctions().isEmpty()) {
      if (assignedByFunctions == null) {
        // The set is weak, so that a variable goes when the last code that uses it does.
        assignedByFunctions = Collections.newSetFromMap(new WeakHashMap<>());
      }
      assignedByFunctions.addAll(code.assignedByFunctions());
    }
  }

  /**
   * Called when the code has ended, even by an error, to take in the definitions that it reached.
   */
  public void end(Linkage code) {}
}
