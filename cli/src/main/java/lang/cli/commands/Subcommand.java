package lang.cli.commands;

import java.util.concurrent.Callable;
import lang.cli.Console;
import lang.core.diagnostic.Words;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Launch;
import lang.core.runtime.Host;
import lang.core.runtime.UsageError;
import lang.core.value.Numbers;
import org.jspecify.annotations.Nullable;

/** What every command has to work with. Its {@code call} yields the exit status. */
abstract class Subcommand implements Callable<Integer> {
  static final String LANG_HELP = "The dialect; by default the file's extension and text decide.";

  final Dialects dialects;
  final Console console;

  Subcommand(Dialects dialects, Console console) {
    this.dialects = dialects;
    this.console = console;
  }

  final Analysis analyse(String file, @Nullable String dialectId) {
    Host host = console.host();
    return Analysis.detecting(dialects, dialectId, Launch.read(file, dialects, host), host);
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
