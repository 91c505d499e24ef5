package lang.cli.commands;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/**
 * The option {@code --with}, as a picocli mixin, so that the commands that have it declare and read
 * it alike.
 */
final class WithOption {
  @Option(
      names = "--with",
      paramLabel = "FILE",
      description =
          "Offer the program the top-level names of this file, of any dialect. Repeatable.")
  List<String> files = new ArrayList<>();
}
