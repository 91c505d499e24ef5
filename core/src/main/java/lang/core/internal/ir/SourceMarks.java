package lang.core.internal.ir;

import lang.core.ir.Operation;

/**
 * The marks that a dialect leaves in the IR of an observed run, besides its steps. Each is a call
 * that does nothing, whose span is the marked place.
 */
public final class SourceMarks {
  /** Becomes a step, unless its line has one already. */
  public static final Operation CONTINUED_LINE = Operation.of(SourceMarks.class, "continuedLine");

  /** Stands around a condition of the source. Coverage counts its two outcomes. */
  public static final Operation BRANCH = Operation.of(SourceMarks.class, "branch");

  private SourceMarks() {}

  public static void continuedLine() {}

  public static boolean branch(boolean condition) {
    return condition;
  }
}
