package lang.cli.commands;

import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * The names of the commands, in the order of the help. {@code Main} uses them to tell a command
 * from a file without loading picocli.
 */
public enum CommandName {
  RUN,
  DEBUG,
  EXPLORE,
  REPL,
  CHECK,
  FMT,
  DUMP,
  TEST,
  LIST,
  LSP,
  DAP,
  NEW,
  COMPLETION,
  HELP;

  /** The commands by the words that a user types. */
  public static final Map<String, CommandName> BY_WORD = byWord();

  private static Map<String, CommandName> byWord() {
    Map<String, CommandName> all = new HashMap<>();
    for (CommandName command : values()) {
      all.put(command.name().toLowerCase(Locale.ROOT), command);
    }
    return Collections.unmodifiableMap(all);
  }
}
