package lang.core.internal.compiler.infer;

/**
 * Where a program is to run.
 *
 * @param session the same object for all entries of one session
 * @param runsOnce false if the same classes may run again, as a compiled script's do
 */
public record Setting(Object session, Foresight foresight, boolean runsOnce) {
  /** How long the session's variables change only as the program itself changes them. */
  public enum Foresight {
    NEVER,
    WHILE_IT_RUNS,
    FOR_GOOD
  }
}
