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
 * The globals that a source is compiled against and runs with: those of one REPL, one {@code
 * --with} file, one set of a host's bindings or one paused frame.
 *
 * <p>Analysis only looks names up, through {@link #find}, {@link #lateBound} and {@link #names}. A
 * namespace may cache its answers, but they change only when code runs, between {@link #begin} and
 * {@link #end}.
 *
 * <p>Some languages resolve a global only when the code runs. To <em>reserve</em> such a name is to
 * make its variable before anything has assigned it, so that all code shares the one.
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

  /** Like {@link #find}, but it also yields a reserved variable, which may have no value now. */
  public @Nullable Symbol lateBound(String name) {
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
