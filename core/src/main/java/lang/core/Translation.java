package lang.core;

import java.util.Map;
import java.util.function.Supplier;
import lang.core.ir.Program;

/**
 * What a front end makes of a source.
 *
 * @param trees syntax trees made of records, by the stage that {@code lang dump} calls them
 * @param lowering makes the IR; it is asked only if the source has no errors
 */
public record Translation(Map<String, Object> trees, Supplier<Program> lowering) {
  /** The usual case: one tree, the stage {@code ast}. */
  public static Translation of(Object tree, Supplier<Program> lowering) {
    return new Translation(Map.of("ast", tree), lowering);
  }
}
