package lang.cli.repl;

import java.io.IOError;
import java.io.IOException;
import lang.cli.Console;
import lang.cli.debug.DebugPrompt;
import lang.core.internal.debug.BreakpointAnalyser;
import lang.core.runtime.Host;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;

/**
 * Connects the {@link DebugPrompt} to a terminal, with the REPL's line editing, history and
 * completion. {@code lang debug} uses it unless its commands are piped.
 */
public final class TerminalDebugger {
  public final DebugPrompt prompt;
  public final Host.Streams streams;
  private final TerminalStreams shared;
  private final LineReader reader;

  public TerminalDebugger(BreakpointAnalyser preview, Console console) throws IOException {
    Terminal terminal = TerminalRepl.open();
    shared = new TerminalStreams(terminal);
    prompt = new DebugPrompt(preview, console.renderer(), this::readCommand);
    streams = shared.streams(prompt.debugger::pause);
    reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(new EntryParser(line -> false))
            .completer(
                (editor, line, candidates) ->
                    prompt
                        .completions(
                            line.line().substring(0, line.cursor()).strip().equals(line.word()))
                        .forEach(name -> candidates.add(new Candidate(name))))
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .build();
    HistoryFile.settings("debug.prompt", console).forEach(reader::setVariable);
    Keys.bind(reader);
    Guard.againstInterrupt(terminal, prompt.debugger::pause);
  }

  private @Nullable String readCommand() {
    while (true) {
      try {
        shared.dropProgramRead();
        return shared.readLine(reader, "(debug) ");
      } catch (UserInterruptException dropLine) {
        // Ctrl-C only drops the line.
      } catch (EndOfFileException | IOError leave) {
        return null;
      }
    }
  }
}
