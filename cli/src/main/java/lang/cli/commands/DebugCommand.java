package lang.cli.commands;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import lang.cli.Console;
import lang.cli.debug.DebugPrompt;
import lang.cli.debug.PipedInput;
import lang.cli.repl.TerminalDebugger;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.debug.BreakpointAnalyser;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Launch;
import lang.core.internal.engine.Outcome;
import lang.core.internal.project.LikelyMistakes;
import lang.core.internal.runtime.HostBuilder;
import lang.core.runtime.Host;
import lang.core.source.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/**
 * The command {@code lang debug}. It runs one program under the debugger's prompt, with commands
 * from a terminal or from a pipe.
 */
@Command(
    name = "debug",
    description =
        "Runs a program under a debugger, paused before its first step; `help` lists the commands.",
    footer = "  lang debug FILE first-argument")
final class DebugCommand extends RunningCommand {
  @Mixin private WithOption with = new WithOption();

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "The program, and then its arguments.")
  private List<File> operands = new ArrayList<>();

  DebugCommand(Dialects dialects, Console console) {
    super(dialects, console);
  }

  @Override
  public Integer call() throws IOException {
    List<String> words = words(operands);
    Host host = console.host(flags(), arguments(words), dialects);
    Source source = Launch.read(words.get(0), dialects, host);
    BreakpointAnalyser preview =
        new BreakpointAnalyser(dialects, host, source.path(), dialectId, with.files);
    TerminalDebugger terminal =
        console.isTerminal(0) && console.isTerminal(1)
            ? new TerminalDebugger(preview, console)
            : null;
    PipedInput pipe = new PipedInput(host.streams().in());
    DebugPrompt prompt =
        terminal != null
            ? terminal.prompt
            : new DebugPrompt(preview, console.renderer(false), pipe::command);
    Host.Streams streams =
        terminal != null
            ? terminal.streams
            : new Host.Streams(pipe, host.streams().out(), host.streams().err());
    LikelyMistakes mistakes =
        new LikelyMistakes(source, dialects, dialectId, host, CompileOptions.DEFAULT, with.files);
    Outcome outcome =
        new Launch(
                dialects,
                dialectId,
                new HostBuilder(host).with(streams).build(),
                CompileOptions.DEFAULT,
                with.files,
                List.of(prompt.debugger))
            .explainingErrorsBy(mistakes::explain)
            .showingFlagWarningsBy(console::show)
            .run(source);
    return prompt.hasShownError() ? outcome.status() : console.report(outcome);
  }
}
