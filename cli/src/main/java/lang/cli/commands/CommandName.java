package lang.cli.commands;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import lang.cli.packaging.Installation;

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
  PACKAGE,
  COMPLETION,
  HELP;

  /** The commands by the words that a user types. */
  static final Map<String, CommandName> BY_WORD = byWord();

  /**
   * The installation's commands. One for a single dialect lacks {@code new}, since it takes no
   * plug-in.
   */
  public static Set<String> wordsOf(Installation installation) {
    Set<String> words = new HashSet<>(BY_WORD.keySet());
    if (installation.manifest().isOneDialect()) {
      words.remove("new");
    }
    return words;
  }

  private static Map<String, CommandName> byWord() {
    Map<String, CommandName> all = new HashMap<>();
    for (CommandName command : values()) {
      all.put(command.name().toLowerCase(Locale.ROOT), command);
    }
    return Collections.unmodifiableMap(all);
  }
}
