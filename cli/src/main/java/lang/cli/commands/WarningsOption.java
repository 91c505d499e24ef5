package lang.cli.commands;

import picocli.CommandLine.Option;

/** The option {@code --no-warnings}, which {@code run} and {@code repl} share. */
final class WarningsOption {
  @Option(
      names = "--no-warnings",
      description = "Do not show the warnings of likely mistakes, which a terminal otherwise gets.")
  boolean areHidden;
}
