package lang.cli.commands;

import java.util.ArrayList;
import java.util.List;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.WithFiles;
import lang.core.runtime.Host;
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
  private List<String> files = new ArrayList<>();

  WithFiles withFiles(Dialects dialects, Host host) {
    return files.isEmpty() ? WithFiles.NONE : WithFiles.of(files, dialects, host);
  }
}
