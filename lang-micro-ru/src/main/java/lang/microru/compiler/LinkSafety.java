package lang.microru.compiler;

import java.util.Set;
import lang.core.ir.Operation;

/**
 * Decides whether a {@code load} may still be linked, as the lowering goes through a program in the
 * order of its run. While a program waits for input or sleeps, someone may make or change a file,
 * so every {@code load} after that must read its file at run time. The same goes for those after a
 * {@code load} that is not linked, whose file might wait.
 */
final class LinkSafety {
  private static final Set<String> BLOCKING_BUILTINS = Set.of("in", "inln", "sleep");

  /** Whether any code so far might block, if it ran. */
  private boolean hasBlockingCode;

  /**
   * Whether the present entity of the top level, or one that has loaded its file, calls functions.
   */
  private boolean isRunningCode;

  /**
   * Whether the last entity of any linked file may be a thunk, which each load of the file runs.
   */
  private boolean yieldsThunks;

  private boolean isStopped;

  boolean allowsLinking() {
    isStopped |= isRunningCode && hasBlockingCode;
    return !isStopped;
  }

  /** From now on nothing is linked. */
  void stop() {
    isStopped = true;
  }

  /** Begins an entity of a file's top level, and yields what {@link #leaveEntity} needs. */
  boolean enterEntity(boolean runsCode) {
    boolean outer = isRunningCode;
    isRunningCode |= runsCode;
    return outer;
  }

  void leaveEntity(boolean outer) {
    isStopped |= isRunningCode && hasBlockingCode;
    isRunningCode = outer;
  }

  void noteCall(Operation builtin) {
    hasBlockingCode |= BLOCKING_BUILTINS.contains(builtin.name());
  }

  /** Notes code that might do anything, such as a function of a {@code --with} file. */
  void noteUnknownCode() {
    hasBlockingCode = true;
  }

  void noteThunkResult() {
    yieldsThunks = true;
  }

  void noteLinkedLoad() {
    isStopped |= yieldsThunks && hasBlockingCode;
  }
}
