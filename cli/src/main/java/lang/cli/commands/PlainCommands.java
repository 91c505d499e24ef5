package lang.cli.commands;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import lang.cli.Console;
import lang.core.internal.engine.Dialects;

/**
 * A fast path for {@code lang check} and {@code lang list} without options. Editors and scripts
 * call them often, so {@code Main} tries this before it pays for picocli's set-up.
 */
public final class PlainCommands {
  private PlainCommands() {}

  /** The exit status, if the command is one of these. */
  public static OptionalInt run(
      Dialects dialects, Console console, String command, List<String> operands) {
    List<File> paths = new ArrayList<>();
    for (String operand : operands) {
      if (operand.startsWith("-")) {
        return OptionalInt.empty();
      }
      paths.add(new File(operand));
    }
    if (command.equals("list") && paths.isEmpty()) {
      return OptionalInt.of(new ListCommand(dialects, console).call());
    }
    return command.equals("check") && !paths.isEmpty()
        ? OptionalInt.of(new CheckCommand(dialects, console).check(paths))
        : OptionalInt.empty();
  }
}
