package lang.cli.repl;

import java.util.HashMap;
import java.util.Optional;
import java.util.function.Function;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.terminal.Terminal;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;

/**
 * The REPL's line editor. When Enter begins another line of an entry, it says below the entry what
 * is still missing, since in Micro-RU no open bracket shows that a call is unfinished.
 */
final class EntryEditor extends LineReaderImpl {
  /** {@code continuationHint} tells what an entry lacks, and is empty for one that is complete. */
  EntryEditor(
      Terminal terminal, Function<String, Optional<String>> continuationHint, boolean coloured) {
    super(terminal, terminal.getName(), new HashMap<>());
    AttributedStyle style = coloured ? AttributedStyle.DEFAULT.faint() : AttributedStyle.DEFAULT;
    setParser(
        new EntryParser(
            entry -> {
              String lack = continuationHint.apply(entry).orElse(null);
              // JLine draws `post` below the buffer, and drops it when the entry is accepted.
              post =
                  lack == null
                      ? null
                      : () -> new AttributedString("(" + lack + "; go on, or Ctrl-C)", style);
              return lack != null;
            }));
  }
}
