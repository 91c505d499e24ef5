package lang.cli.commands;

import java.io.File;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import lang.cli.Console;
import lang.core.diagnostic.Words;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.StaticErrors;
import lang.core.internal.engine.WithFiles;
import lang.core.runtime.UsageError;
import lang.core.source.Source;
import lang.core.value.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The base class of the commands. It holds the dialects and the console, and finds and analyses the
 * programs that operands name. A command's {@code call} yields its exit status.
 */
abstract class Subcommand implements Callable<Integer> {
  static final String LANG_HELP = "The dialect; by default the file's extension and text decide.";

  final Dialects dialects;
  final Console console;

  Subcommand(Dialects dialects, Console console) {
    this.dialects = dialects;
    this.console = console;
  }

  /**
   * For a tool that can do without a program's {@code --with} files if they are missing or broken.
   */
  final WithFiles soundWithFiles(Source program) {
    try {
      return WithFiles.of(program, List.of(), dialects, console.host());
    } catch (StaticErrors unusable) {
      return WithFiles.NONE;
    }
  }

  /** The files that are named, and the programs in the folders that are. */
  final List<String> programsIn(List<File> operands, @Nullable String dialectId, String verb) {
    List<String> files = new ArrayList<>();
    for (File operand : operands) {
      collect(operand, dialectId, files);
    }
    if (files.isEmpty()) {
      throw new UsageError(
          "there are no programs to " + verb,
          "the known extensions are " + String.join(", ", dialects.extensions()));
    }
    return files;
  }

  private void collect(File path, @Nullable String dialectId, List<String> files) {
    File[] children = path.listFiles();
    if (children == null) {
      files.add(path.getPath());
      return;
    }
    Arrays.sort(children);
    for (File child : children) {
      boolean isProgram =
          dialects.forFile(child.getName()).stream()
              .anyMatch(dialect -> dialectId == null || dialect == dialects.get(dialectId));
      if (!child.getName().startsWith(".")
          && (child.isDirectory() ? !Files.isSymbolicLink(child.toPath()) : isProgram)) {
        collect(child, dialectId, files);
      }
    }
  }

  static double seconds(String option, String text) {
    Double seconds = Numbers.parse(text);
    if (seconds == null || !(seconds > 0) || seconds.isInfinite()) {
      throw new UsageError(
          option + " takes a positive number of seconds, not " + Words.quote(text), null);
    }
    return seconds;
  }
}
