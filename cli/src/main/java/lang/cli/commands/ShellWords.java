package lang.cli.commands;

/** Spells a user's text for a POSIX shell, so that none of it becomes code. */
final class ShellWords {
  private ShellWords() {}

  /** The word as a shell must be given it. */
  static String quoted(String word) {
    return word.matches("[\\w./:=@+,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** The word, changed so that it can be a part of a shell function's name. */
  static String identifier(String word) {
    return word.replaceAll("\\W", "_");
  }
}
