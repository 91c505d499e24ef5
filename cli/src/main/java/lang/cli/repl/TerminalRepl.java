package lang.cli.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import lang.cli.Console;
import lang.core.Dialect;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Status;
import lang.core.internal.engine.WithFiles;
import lang.core.internal.repl.Prompt;
import lang.core.internal.runtime.HostBuilder;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The loop of {@code lang repl} on a terminal. It reads each entry with JLine, and hands it to the
 * core's {@link Prompt}.
 */
public final class TerminalRepl {
  /** JLine logs its troubles with stack traces. The field keeps the silenced logger alive. */
  private static final Logger JLINE_LOG = Logger.getLogger("org.jline");

  private final Dialect dialect;
  private final TerminalStreams streams;
  private final Prompt prompt;
  private final EntryEditor reader;

  private TerminalRepl(Terminal terminal, Dialects dialects, Dialect dialect, Console console) {
    this.streams = new TerminalStreams(terminal);
    this.dialect = dialect;
    this.prompt =
        new Prompt(
            dialects,
            dialect,
            new HostBuilder(console.host()).with(streams.streams(this::cancel)).build(),
            CompileOptions.DEFAULT,
            console.renderer());
    this.reader =
        new EntryEditor(terminal, prompt.repl()::continuationHint, console.allowsColour());
    reader.setCompleter(new NameCompleter(dialect, prompt));
    if (console.allowsColour()) {
      reader.setHighlighter(new TokenHighlighter(dialect));
    }
    reader.setOpt(LineReader.Option.DISABLE_EVENT_EXPANSION);
    reader.unsetOpt(LineReader.Option.HISTORY_IGNORE_SPACE);
    reader.setVariable(LineReader.SECONDARY_PROMPT_PATTERN, "%P.> ");
    HistoryFile.settings(dialect.id(), console).forEach(reader::setVariable);

    Keys.bind(reader);
    Guard.againstFullHeap(prompt.repl().session());
    Guard.againstInterrupt(terminal, this::cancel);
  }

  /** Runs a REPL, after asking for the dialect if none is given, and yields the exit status. */
  public static int run(
      Dialects dialects,
      @Nullable Dialect given,
      WithFiles withFiles,
      boolean warns,
      Console console)
      throws IOException {
    try (Terminal terminal = open()) {
      Dialect dialect = given != null ? given : ask(terminal, dialects.all());
      return dialect == null
          ? Status.SUCCESS
          : new TerminalRepl(terminal, dialects, dialect, console).loop(withFiles, warns);
    }
  }

  static Terminal open() throws IOException {
    JLINE_LOG.setLevel(Level.OFF);
    return TerminalBuilder.builder().system(true).encoding(UTF_8).ffm(false).dumb(true).build();
  }

  private int loop(WithFiles withFiles, boolean warns) {
    prompt.showWarnings(warns);
    reader
        .getTerminal()
        .writer()
        .println(dialect.name() + ". Type :help for the commands, and :q or Ctrl-D to leave.");
    prompt.receive(withFiles);
    while (!prompt.isOver()) {
      try {
        prompt.accept(streams.readLine(reader, dialect.id() + "> "));
      } catch (UserInterruptException dropLine) {
        cancel();
      } catch (EndOfFileException | java.io.IOError leave) {
        prompt.accept(":q");
      }
    }
    return prompt.close(Status.SUCCESS);
  }

  private void cancel() {
    prompt.repl().session().token().cancel();
  }

  private static @Nullable Dialect ask(Terminal terminal, List<Dialect> choices) {
    for (int i = 0; i < choices.size(); i++) {
      terminal.writer().printf("%d. %-12s %s%n", i + 1, choices.get(i).id(), choices.get(i).name());
    }
    LineReader reader = LineReaderBuilder.builder().terminal(terminal).build();
    try {
      while (true) {
        String answer = reader.readLine("Which dialect? ").strip();
        for (int i = 0; i < choices.size(); i++) {
          if (answer.equals(String.valueOf(i + 1))
              || answer.equalsIgnoreCase(choices.get(i).id())) {
            return choices.get(i);
          }
        }
      }
    } catch (UserInterruptException | EndOfFileException leave) {
      return null;
    }
  }
}
