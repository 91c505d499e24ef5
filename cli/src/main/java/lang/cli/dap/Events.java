package lang.cli.dap;

import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.debug.Pause;
import lang.core.internal.engine.Outcome;
import lang.core.internal.report.Renderer;
import lang.core.internal.runtime.OutputStreams;
import org.eclipse.lsp4j.debug.BreakpointEventArguments;
import org.eclipse.lsp4j.debug.BreakpointEventArgumentsReason;
import org.eclipse.lsp4j.debug.ExitedEventArguments;
import org.eclipse.lsp4j.debug.OutputEventArguments;
import org.eclipse.lsp4j.debug.StoppedEventArguments;
import org.eclipse.lsp4j.debug.StoppedEventArgumentsReason;
import org.eclipse.lsp4j.debug.TerminatedEventArguments;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;

/**
 * Sends the events of the {@link Adapter} to its client: the program's output, its stops and its
 * end. The end is sent once and no output follows it, though several threads may report it.
 */
final class Events {
  private final IDebugProtocolClient client;
  private boolean isOver;

  Events(IDebugProtocolClient client) {
    this.client = client;
  }

  void initialized() {
    client.initialized();
  }

  /** A stream of the program, which travels as events. */
  OutputStream stream(String category) {
    return OutputStreams.toText(text -> output(category, text));
  }

  void stopped(Pause pause, int thread) {
    StoppedEventArguments event = new StoppedEventArguments();
    event.setReason(
        pause.reason == Pause.Reason.ERROR
            ? StoppedEventArgumentsReason.EXCEPTION
            : pause.reason.name().toLowerCase(Locale.ROOT));
    event.setThreadId(thread);
    event.setAllThreadsStopped(true);
    event.setHitBreakpointIds(
        pause.breakpoints().stream().map(breakpoint -> breakpoint.id).toArray(Integer[]::new));
    event.setText(pause.error().map(lang.core.diagnostic.Diagnostic::message).orElse(null));
    if (pause.reason != Pause.Reason.ERROR) {
      pause.error().ifPresent(error -> output("console", new Renderer(false).render(error)));
    }
    pause.warning().ifPresent(this::say);
    client.stopped(event);
  }

  /** Shows a line of the debugger's own. */
  void say(String line) {
    output("console", line + "\n");
  }

  void changed(org.eclipse.lsp4j.debug.Breakpoint breakpoint) {
    BreakpointEventArguments event = new BreakpointEventArguments();
    event.setReason(BreakpointEventArgumentsReason.CHANGED);
    event.setBreakpoint(breakpoint);
    client.breakpoint(event);
  }

  void show(List<Diagnostic> diagnostics) {
    if (!diagnostics.isEmpty()) {
      output("stderr", new Renderer(false).render(diagnostics));
    }
  }

  synchronized void ended(Outcome outcome) {
    show(outcome.errors());
    if (!isOver) {
      isOver = true;
      ExitedEventArguments exit = new ExitedEventArguments();
      exit.setExitCode(outcome.status());
      client.exited(exit);
      client.terminated(new TerminatedEventArguments());
    }
  }

  private synchronized void output(String category, String text) {
    OutputEventArguments event = new OutputEventArguments();
    event.setCategory(category);
    event.setOutput(text);
    if (!isOver) {
      client.output(event);
    }
  }
}
