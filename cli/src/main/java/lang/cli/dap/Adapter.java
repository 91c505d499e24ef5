package lang.cli.dap;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import lang.cli.Protocols;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.debug.BreakpointAnalyser;
import lang.core.internal.debug.Debugger;
import lang.core.internal.debug.Debugger.Resume;
import lang.core.internal.debug.Evaluator;
import lang.core.internal.debug.Pause;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Launch;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.Status;
import lang.core.internal.project.LikelyMistakes;
import lang.core.runtime.Context;
import lang.core.runtime.Host;
import lang.core.runtime.Threads;
import lang.core.runtime.UsageError;
import org.eclipse.lsp4j.debug.Capabilities;
import org.eclipse.lsp4j.debug.ConfigurationDoneArguments;
import org.eclipse.lsp4j.debug.ContinueArguments;
import org.eclipse.lsp4j.debug.ContinueResponse;
import org.eclipse.lsp4j.debug.DisconnectArguments;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.eclipse.lsp4j.debug.EvaluateArgumentsContext;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.eclipse.lsp4j.debug.NextArguments;
import org.eclipse.lsp4j.debug.PauseArguments;
import org.eclipse.lsp4j.debug.ReverseContinueArguments;
import org.eclipse.lsp4j.debug.Scope;
import org.eclipse.lsp4j.debug.ScopesArguments;
import org.eclipse.lsp4j.debug.ScopesResponse;
import org.eclipse.lsp4j.debug.SetBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetFunctionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetFunctionBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetVariableArguments;
import org.eclipse.lsp4j.debug.SetVariableResponse;
import org.eclipse.lsp4j.debug.StackTraceArguments;
import org.eclipse.lsp4j.debug.StackTraceResponse;
import org.eclipse.lsp4j.debug.StepBackArguments;
import org.eclipse.lsp4j.debug.StepInArguments;
import org.eclipse.lsp4j.debug.StepOutArguments;
import org.eclipse.lsp4j.debug.TerminateArguments;
import org.eclipse.lsp4j.debug.ThreadsResponse;
import org.eclipse.lsp4j.debug.Variable;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.VariablesResponse;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.eclipse.lsp4j.debug.services.IDebugProtocolServer;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.debug.DebugLauncher;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.jspecify.annotations.Nullable;

/**
 * The Debug Adapter Protocol server behind {@code lang dap}. It turns an editor's requests into
 * calls of the core's {@link Debugger}. One thread answers the requests in order, and the program
 * runs on another, which waits here while it is paused.
 */
public final class Adapter implements IDebugProtocolServer, Debugger.Client {
  private final Dialects dialects;
  private final Host host;
  private final Debugger debugger = new Debugger(this);
  private final AtomicInteger references = new AtomicInteger();
  private final BlockingQueue<Resume> resumes = new LinkedBlockingQueue<>();
  private final CompletableFuture<Integer> status = new CompletableFuture<>();

  /** What must follow the answer that is being made, so that no event overtakes it. */
  private final Queue<Runnable> afterAnswer = new ConcurrentLinkedQueue<>();

  private Events events = new Events(new IDebugProtocolClient() {});
  private Coordinates coordinates = new Coordinates(1, 1, false);
  private final BreakpointRequests breakpoints =
      new BreakpointRequests(debugger.breakpoints, () -> coordinates, this::preview);
  private @Nullable TypedInput typed;
  private @Nullable LaunchRequest request;
  private @Nullable Launch launched;
  private boolean configured;
  private volatile @Nullable Inspection paused;

  private Adapter(Dialects dialects, Host host) {
    this.dialects = dialects;
    this.host = host;
  }

  /** Serves until the client disconnects or hangs up, and yields the exit status. */
  public static int serve(Dialects dialects, Host host) {
    Adapter adapter = new Adapter(dialects, host);
    Launcher<IDebugProtocolClient> launcher =
        new DebugLauncher.Builder<IDebugProtocolClient>()
            .setLocalService(adapter)
            .setRemoteInterface(IDebugProtocolClient.class)
            .setInput(System.in)
            .setOutput(host.streams().out())
            .wrapMessages(adapter::followingAnswers)
            .setExceptionHandler(Protocols::errorFor)
            .create();
    adapter.events = new Events(launcher.getRemoteProxy());
    Protocols.listen(launcher, () -> adapter.status.complete(Status.SUCCESS));
    return adapter.status.join();
  }

  @Override
  public CompletableFuture<Capabilities> initialize(InitializeRequestArguments client) {
    coordinates = Coordinates.of(client);
    Capabilities capabilities = new Capabilities();
    capabilities.setSupportsConfigurationDoneRequest(true);
    capabilities.setSupportsConditionalBreakpoints(true);
    capabilities.setSupportsHitConditionalBreakpoints(true);
    capabilities.setSupportsFunctionBreakpoints(true);
    capabilities.setSupportsLogPoints(true);
    capabilities.setSupportsSetVariable(true);
    capabilities.setSupportsStepBack(true);
    capabilities.setSupportsEvaluateForHovers(true);
    capabilities.setSupportsTerminateRequest(true);
    capabilities.setSupportsDelayedStackTraceLoading(true);
    afterAnswer.add(events::initialized);
    return CompletableFuture.completedFuture(capabilities);
  }

  @Override
  public CompletableFuture<Void> launch(@Nullable Map<String, Object> arguments) {
    return act(
        () -> {
          if (request != null) {
            throw new UsageError("a program has been launched already", null);
          }
          typed = new TypedInput(events);
          request =
              LaunchRequest.of(
                  requireNonNullElse(arguments, Map.of()),
                  dialects,
                  host,
                  new Host.Streams(typed, events.stream("stdout"), events.stream("stderr")));
        },
        this::startIfReady);
  }

  @Override
  public CompletableFuture<Void> configurationDone(ConfigurationDoneArguments unused) {
    return act(() -> configured = true, this::startIfReady);
  }

  @Override
  public CompletableFuture<SetBreakpointsResponse> setBreakpoints(SetBreakpointsArguments asked) {
    return answer(
        () ->
            breakpoints.setLines(
                host.directory()
                    .resolve(Coordinates.path(requireNonNullElse(asked.getSource().getPath(), ""))),
                asked.getBreakpoints()));
  }

  @Override
  public CompletableFuture<SetFunctionBreakpointsResponse> setFunctionBreakpoints(
      SetFunctionBreakpointsArguments asked) {
    return answer(() -> breakpoints.setFunctions(asked.getBreakpoints()));
  }

  /** A run-time error always stops, so there is nothing to choose. */
  @Override
  public CompletableFuture<SetExceptionBreakpointsResponse> setExceptionBreakpoints(
      SetExceptionBreakpointsArguments unused) {
    return answer(SetExceptionBreakpointsResponse::new);
  }

  @Override
  public CompletableFuture<ThreadsResponse> threads() {
    Inspection now = paused;
    ThreadsResponse response = new ThreadsResponse();
    response.setThreads(
        (now == null ? List.of(Inspection.thread(Inspection.MAIN_THREAD, "main")) : now.threads())
            .toArray(org.eclipse.lsp4j.debug.Thread[]::new));
    return CompletableFuture.completedFuture(response);
  }

  @Override
  public CompletableFuture<StackTraceResponse> stackTrace(StackTraceArguments asked) {
    return answer(() -> inspection().stack(asked));
  }

  @Override
  public CompletableFuture<ScopesResponse> scopes(ScopesArguments asked) {
    return answer(
        () -> {
          ScopesResponse response = new ScopesResponse();
          response.setScopes(inspection().scopes(asked.getFrameId()).toArray(Scope[]::new));
          return response;
        });
  }

  @Override
  public CompletableFuture<VariablesResponse> variables(VariablesArguments asked) {
    return answer(
        () -> {
          VariablesResponse response = new VariablesResponse();
          response.setVariables(inspection().variables(asked).toArray(Variable[]::new));
          return response;
        });
  }

  @Override
  public CompletableFuture<SetVariableResponse> setVariable(SetVariableArguments asked) {
    return answer(() -> inspection().setVariable(asked));
  }

  /** While a program that reads is running, what the user types in the console is its input. */
  @Override
  public CompletableFuture<EvaluateResponse> evaluate(EvaluateArguments asked) {
    TypedInput input = typed;
    if (paused == null
        && input != null
        && input.hasAsked()
        && EvaluateArgumentsContext.REPL.equals(asked.getContext())) {
      EvaluateResponse nothing = new EvaluateResponse();
      nothing.setResult("");
      return act(() -> {}, () -> input.type(asked.getExpression())).thenApply(done -> nothing);
    }
    return answer(() -> inspection().evaluate(asked));
  }

  @Override
  public CompletableFuture<ContinueResponse> continue_(ContinueArguments unused) {
    ContinueResponse response = new ContinueResponse();
    response.setAllThreadsContinued(true);
    return resume(Resume.CONTINUE, null).thenApply(done -> response);
  }

  @Override
  public CompletableFuture<Void> next(NextArguments asked) {
    return resume(Resume.STEP_OVER, asked.getThreadId());
  }

  @Override
  public CompletableFuture<Void> stepIn(StepInArguments asked) {
    return resume(Resume.STEP_IN, asked.getThreadId());
  }

  @Override
  public CompletableFuture<Void> stepOut(StepOutArguments asked) {
    return resume(Resume.STEP_OUT, asked.getThreadId());
  }

  @Override
  public CompletableFuture<Void> stepBack(StepBackArguments unused) {
    return resume(Resume.STEP_BACK, null);
  }

  @Override
  public CompletableFuture<Void> reverseContinue(ReverseContinueArguments unused) {
    return resume(Resume.CONTINUE_BACK, null);
  }

  @Override
  public CompletableFuture<Void> pause(PauseArguments unused) {
    return act(() -> {}, paused == null ? debugger::pause : () -> {});
  }

  @Override
  public CompletableFuture<Void> terminate(TerminateArguments unused) {
    return act(() -> {}, this::end);
  }

  @Override
  public CompletableFuture<Void> disconnect(DisconnectArguments unused) {
    return act(() -> {}, () -> status.complete(Status.SUCCESS));
  }

  @Override
  public Resume stopped(Pause pause) {
    pause.context().out().flush();
    Inspection inspection = new Inspection(pause, coordinates, references);
    paused = inspection;
    events.stopped(pause, Inspection.threadOf(pause.focus()));
    try {
      return resumes.take();
    } catch (InterruptedException terminated) {
      return Resume.TERMINATE;
    }
  }

  @Override
  public void logged(String message, Context context) {
    context.out().flush();
    events.say(message);
  }

  @Override
  public void loaded() {
    breakpoints.newlyVerified().forEach(events::changed);
  }

  private MessageConsumer followingAnswers(MessageConsumer next) {
    return message -> {
      next.consume(message);
      while (message instanceof ResponseMessage && !afterAnswer.isEmpty()) {
        afterAnswer.remove().run();
      }
    };
  }

  /** A client may set breakpoints before it says what to launch. */
  private BreakpointAnalyser preview() {
    LaunchRequest known = request;
    return known == null
        ? new BreakpointAnalyser(dialects, host, null, null, List.of())
        : new BreakpointAnalyser(
            dialects, known.host(), known.source().path(), known.dialectId(), known.with());
  }

  private void startIfReady() {
    LaunchRequest ready = request;
    if (ready == null || !configured || launched != null) {
      return;
    }
    LikelyMistakes mistakes =
        new LikelyMistakes(
            ready.source(),
            dialects,
            ready.dialectId(),
            ready.host(),
            CompileOptions.DEFAULT,
            ready.with());
    Launch launch =
        new Launch(
                dialects,
                ready.dialectId(),
                ready.host(),
                CompileOptions.DEFAULT,
                ready.with(),
                ready.debugs() ? List.of(debugger) : List.of())
            .explainingErrorsBy(mistakes::explain)
            .showingFlagWarningsBy(events::show);
    launched = launch;
    if (ready.stopsOnEntry()) {
      debugger.stopOnEntry();
    }
    Threads.start("debugged", () -> events.ended(launch.run(ready.source())));
  }

  /**
   * A program that is not debugged has no steps at which to notice, so it is left behind until the
   * client goes.
   */
  private void end() {
    paused = null;

    resumes.add(Resume.TERMINATE);
    Outcome outcome = new Outcome.Exited(Status.INTERRUPTED);
    if (launched != null) {
      launched.cancel();
      launched.abort(outcome);
    }
    events.ended(outcome);
  }

  /** A step is to end in {@code thread}. */
  private CompletableFuture<Void> resume(Resume how, @Nullable Integer thread) {
    return act(
        () -> {
          Inspection now = inspection();
          now.pause.require(how);
          if (thread != null) {
            now.focusOn(thread);
          }
          paused = null;
        },
        () -> resumes.add(how));
  }

  private Inspection inspection() {
    Inspection now = paused;
    if (now == null) {
      throw new UsageError("the program is not paused", null);
    }
    return now;
  }

  private CompletableFuture<Void> act(Runnable now, Runnable afterwards) {
    return answer(
            () -> {
              now.run();
              return afterAnswer.add(afterwards);
            })
        .thenAccept(added -> {});
  }

  /** Values may be nested deeply, and no failure of one request may end the adapter. */
  private static <T> CompletableFuture<T> answer(Supplier<T> work) {
    try {
      return CompletableFuture.completedFuture(Threads.deeply(work));
    } catch (RuntimeException | StackOverflowError thrown) {
      List<lang.core.diagnostic.Diagnostic> errors =
          thrown instanceof Evaluator.Failure failure
              ? List.of(failure.error)
              : Outcome.of(thrown).errors();
      return CompletableFuture.failedFuture(
          new ResponseErrorException(
              new ResponseError(
                  ResponseErrorCode.RequestFailed,
                  errors.isEmpty() ? "cancelled" : errors.get(0).message(),
                  null)));
    }
  }
}
