package lang.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.Dialects;

/**
 * Finds the warnings that {@link ProgramRun} shows before a program starts. It is a class of its
 * own so that a run which shows none does not load what they need.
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

  /** A warning for each option of {@code lang run} among the operands, up to any {@code --}. */
  static List<Diagnostic> lateOptions(List<String> operands, Dialects dialects) {
    List<Diagnostic> warnings = new ArrayList<>();
    for (int i = 1; i < operands.size() && !operands.get(i).equals("--"); i++) {
      String name = operands.get(i).split("=", 2)[0];
      if (name.startsWith("-") && (OPTIONS.contains(name) || isFlag(name, dialects))) {
        warnings.add(
            new Diagnostic(
                    Diagnostic.Severity.WARNING,
                    null,
                    name + " comes after the program, so it is the program's argument")
                .help(
                    "put options before the program's file; if it is meant for the program, put `--` before it"));
      }
    }
    return warnings;
  }

  private static boolean isFlag(String name, Dialects dialects) {
    return dialects.all().stream()
        .flatMap(dialect -> dialect.flags().stream())
        .anyMatch(flag -> flag.name().equals(name) || flag.letter().equals(name));
  }
}
