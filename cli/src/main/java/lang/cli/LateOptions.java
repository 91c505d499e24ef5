package lang.cli;

import java.util.List;
import java.util.Set;
import lang.core.internal.engine.Dialects;

/**
 * Warns of options of {@code lang run} that stand after the program, where they are its arguments.
 * It is apart from {@link ProgramRun} so that a run with no arguments does not load it.
 */
final class LateOptions {
  /**
   * The options of {@code lang run} that belong to no dialect. A plain run must not load picocli,
   * so they are repeated here, and {@code RunOptionsIT} checks the list. Those for help and the
   * version are left out, since many scripts have their own.
   */
  private static final Set<String> OPTIONS =
      Set.of(
          "--lang",
          "--timeout",
          "--max-memory",
          "--with",
          "--profile",
          "--coverage",
          "--no-warnings",
          "-e");

  private LateOptions() {}

  /** Warns of each option among the operands, up to any {@code --}. */
  static void warn(List<String> operands, Dialects dialects, Console console) {
    for (int i = 1; i < operands.size() && !operands.get(i).equals("--"); i++) {
      String name = operands.get(i).split("=", 2)[0];
      if (name.startsWith("-") && (OPTIONS.contains(name) || isFlag(name, dialects))) {
        console.warn(
            name + " comes after the program, so it is the program's argument",
            "put options before the program's file; if it is meant for the program, put `--` before it");
      }
    }
  }

  private static boolean isFlag(String name, Dialects dialects) {
    return dialects.all().stream()
        .flatMap(dialect -> dialect.flags().stream())
        .anyMatch(flag -> flag.name().equals(name) || flag.letter().equals(name));
  }
}
