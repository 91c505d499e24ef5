package lang.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.lsp4j.debug.Breakpoint;
import org.eclipse.lsp4j.debug.ConfigurationDoneArguments;
import org.eclipse.lsp4j.debug.ContinueArguments;
import org.eclipse.lsp4j.debug.DisconnectArguments;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.eclipse.lsp4j.debug.ExitedEventArguments;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.eclipse.lsp4j.debug.NextArguments;
import org.eclipse.lsp4j.debug.OutputEventArguments;
import org.eclipse.lsp4j.debug.PauseArguments;
import org.eclipse.lsp4j.debug.ScopesArguments;
import org.eclipse.lsp4j.debug.SetBreakpointsArguments;
import org.eclipse.lsp4j.debug.Source;
import org.eclipse.lsp4j.debug.SourceBreakpoint;
import org.eclipse.lsp4j.debug.StackFrame;
import org.eclipse.lsp4j.debug.StackTraceArguments;
import org.eclipse.lsp4j.debug.StepInArguments;
import org.eclipse.lsp4j.debug.StepOutArguments;
import org.eclipse.lsp4j.debug.StoppedEventArguments;
import org.eclipse.lsp4j.debug.TerminateArguments;
import org.eclipse.lsp4j.debug.TerminatedEventArguments;
import org.eclipse.lsp4j.debug.Variable;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.launch.DSPLauncher;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.eclipse.lsp4j.debug.services.IDebugProtocolServer;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Drives {@code lang dap} over the Debug Adapter Protocol, as an editor does. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DebugAdapterIT extends EndToEnd {
  private static final String PROGRAM =
      """
      var squares [3]number;
      def square(n number) number {
        // no code
        var result number = n * n;
        return result;
      }
      squares[1] = square(6);
      squares[2] = square(7);
      println(squares[1] + squares[2]);
      """;

  private final BlockingQueue<Object> events = new LinkedBlockingQueue<>();
  private final Queue<String> output = new ConcurrentLinkedQueue<>();
  private Process process;
  private IDebugProtocolServer adapter;

  /** The thread that stopped last. */
  private int thread;

  @BeforeEach
  void connect() {
    process = here.start("exec lang dap");
    Launcher<IDebugProtocolServer> launcher =
        DSPLauncher.createClientLauncher(
            new Client(), process.getInputStream(), process.getOutputStream());
    var unused = launcher.startListening();
    adapter = launcher.getRemoteProxy();
    InitializeRequestArguments client = new InitializeRequestArguments();
    client.setAdapterID("lang");
    assertTrue(adapter.initialize(client).join().getSupportsConditionalBreakpoints());
  }

  @AfterEach
  void disconnect() throws InterruptedException {
    try {
      var unused = adapter.disconnect(new DisconnectArguments());
      assertTrue(process.waitFor(30, TimeUnit.SECONDS));
      assertEquals(0, process.exitValue());
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aProgramStopsShowsItsValuesStepsAndEnds() throws Exception {
    String file = launch(PROGRAM, false);
    Breakpoint moved = breakAt(file, 3, "n == 6");
    assertTrue(moved.isVerified());
    assertEquals(4, moved.getLine());
    adapter.configurationDone(new ConfigurationDoneArguments()).join();

    StackFrame[] frames = stopped("breakpoint");
    assertEquals(List.of(4, 7), lines(frames));
    assertEquals("square", frames[0].getName());
    assertEquals(file, frames[0].getSource().getPath());
    assertEquals("6", variable(frames[0], "n").getValue());
    assertEquals("42", evaluate("n * 7", frames[0]));
    assertThrows(CompletionException.class, () -> evaluate("n", frames[1]));

    assertEquals("36", variable(next()[0], "result").getValue());
    StackFrame[] caller = next();
    assertEquals(List.of(8), lines(caller));
    assertEquals(
        List.of("0", "36", "0"),
        variables(variable(caller[0], "squares").getVariablesReference())
            .map(Variable::getValue)
            .toList());

    StepInArguments in = new StepInArguments();
    in.setThreadId(thread);
    adapter.stepIn(in).join();
    assertEquals(List.of(4, 8), lines(stopped("step")));
    StepOutArguments out = new StepOutArguments();
    out.setThreadId(thread);
    adapter.stepOut(out).join();
    assertEquals(1, stopped("step").length);

    resume();
    assertEquals(0, ended());
    assertEquals("85\n", String.join("", output));
  }

  @Test
  void aRunTimeErrorStopsWithItsFramesAlive() throws Exception {
    launch("def invert(n number) number {\n  return 1 / n;\n}\nprintln(invert(0));\n", false);
    adapter.configurationDone(new ConfigurationDoneArguments()).join();
    StackFrame[] frames = stopped("exception");
    assertEquals(List.of(2, 4), lines(frames));
    assertEquals("0", evaluate("n", frames[0]));
    resume();
    assertEquals(1, ended());
  }

  @Test
  void anEndlessProgramCanBePausedAndTerminated() throws Exception {
    launch("var n number;\nfor true {\n  n = 1 - n;\n}\n", true);
    adapter.configurationDone(new ConfigurationDoneArguments()).join();
    assertEquals(List.of(1), lines(stopped("entry")));
    resume();
    PauseArguments pause = new PauseArguments();
    pause.setThreadId(thread);
    adapter.pause(pause).join();
    stopped("pause");
    adapter.terminate(new TerminateArguments()).join();
    ended();
  }

  /** Yields the program's path. */
  private String launch(String text, boolean stopsOnEntry) {
    String file = here.folder().resolve(here.write("main.cro", text)).toString();
    adapter.launch(Map.of("program", file, "stopOnEntry", stopsOnEntry)).join();
    return file;
  }

  private Breakpoint breakAt(String file, int line, String condition) {
    SourceBreakpoint wanted = new SourceBreakpoint();
    wanted.setLine(line);
    wanted.setCondition(condition);
    SetBreakpointsArguments request = new SetBreakpointsArguments();
    request.setSource(new Source());
    request.getSource().setPath(file);
    request.setBreakpoints(new SourceBreakpoint[] {wanted});
    return adapter.setBreakpoints(request).join().getBreakpoints()[0];
  }

  private StackFrame[] next() throws InterruptedException {
    NextArguments request = new NextArguments();
    request.setThreadId(thread);
    adapter.next(request).join();
    return stopped("step");
  }

  private void resume() {
    ContinueArguments request = new ContinueArguments();
    request.setThreadId(thread);
    adapter.continue_(request).join();
  }

  /** Waits for a stop with this reason, and yields the call stack. */
  private StackFrame[] stopped(String reason) throws InterruptedException {
    StoppedEventArguments event = await(StoppedEventArguments.class);
    assertEquals(reason, event.getReason());
    thread = event.getThreadId();
    StackTraceArguments request = new StackTraceArguments();
    request.setThreadId(thread);
    return adapter.stackTrace(request).join().getStackFrames();
  }

  /** Waits for the two events that end a run, and yields its exit status. */
  private int ended() throws InterruptedException {
    int status = await(ExitedEventArguments.class).getExitCode();
    await(TerminatedEventArguments.class);
    return status;
  }

  private <T> T await(Class<T> event) throws InterruptedException {
    return assertInstanceOf(event, events.poll(30, TimeUnit.SECONDS));
  }

  private Variable variable(StackFrame frame, String name) {
    ScopesArguments request = new ScopesArguments();
    request.setFrameId(frame.getId());
    return Stream.of(adapter.scopes(request).join().getScopes())
        .flatMap(scope -> variables(scope.getVariablesReference()))
        .filter(variable -> variable.getName().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private Stream<Variable> variables(int reference) {
    VariablesArguments request = new VariablesArguments();
    request.setVariablesReference(reference);
    return Stream.of(adapter.variables(request).join().getVariables());
  }

  private String evaluate(String expression, StackFrame frame) {
    EvaluateArguments request = new EvaluateArguments();
    request.setExpression(expression);
    request.setFrameId(frame.getId());
    return adapter.evaluate(request).join().getResult();
  }

  private static List<Integer> lines(StackFrame[] frames) {
    return Stream.of(frames).map(StackFrame::getLine).toList();
  }

  private final class Client implements IDebugProtocolClient {
    @Override
    public void stopped(StoppedEventArguments event) {
      events.add(event);
    }

    @Override
    public void exited(ExitedEventArguments event) {
      events.add(event);
    }

    @Override
    public void terminated(TerminatedEventArguments event) {
      events.add(new TerminatedEventArguments());
    }

    @Override
    public void output(OutputEventArguments event) {
      if (event.getCategory().equals("stdout")) {
        output.add(event.getOutput());
      }
    }
  }
}
