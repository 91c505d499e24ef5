package lang.cli.dap;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lang.core.diagnostic.Words;
import lang.core.internal.debug.InspectedValue;
import lang.core.internal.debug.Pause;
import lang.core.internal.debug.PausedFrame;
import lang.core.runtime.UsageError;
import lang.core.source.Span;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.eclipse.lsp4j.debug.EvaluateArgumentsContext;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.Scope;
import org.eclipse.lsp4j.debug.SetVariableArguments;
import org.eclipse.lsp4j.debug.SetVariableResponse;
import org.eclipse.lsp4j.debug.StackFrame;
import org.eclipse.lsp4j.debug.StackTraceArguments;
import org.eclipse.lsp4j.debug.StackTraceResponse;
import org.eclipse.lsp4j.debug.Variable;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.VariablesArgumentsFilter;

/**
 * Answers the {@link Adapter}'s requests about one pause: threads, frames, variables and
 * expressions. The protocol refers to frames and values by number. No two pauses share a number, so
 * a stale reference is an error and never a wrong value.
 */
final class Inspection {
  /** The thread of the code that is in no task. Those of the tasks follow it. */
  static final int MAIN_THREAD = 1;

  /** The most threads in one answer, and the most frames if the client sets no limit. */
  private static final int MOST = 1000;

  /** What a reference to variables stands for, in the frame in which they can be assigned. */
  private sealed interface Container {
    PausedFrame frame();
  }

  /**
   * The variables under one heading. They are read anew each time, since an expression may change
   * them.
   */
  private record Heading(PausedFrame frame, String name) implements Container {
    List<InspectedValue> values() {
      Stream<InspectedValue> result =
          name.equals(PausedFrame.LOCALS) ? frame.result().stream() : Stream.of();
      return Stream.concat(result, frame.scopes().getOrDefault(name, List.of()).stream()).toList();
    }
  }

  private record Parts(PausedFrame frame, InspectedValue whole) implements Container {}

  final Pause pause;
  private final Coordinates coordinates;
  private final AtomicInteger numbers;
  private final Map<Integer, Object> references = new HashMap<>();

  Inspection(Pause pause, Coordinates coordinates, AtomicInteger numbers) {
    this.pause = pause;
    this.coordinates = coordinates;
    this.numbers = numbers;
  }

  /** The thread of the task at this index, or for -1 the main one. */
  static int threadOf(int task) {
    return MAIN_THREAD + 1 + task;
  }

  static org.eclipse.lsp4j.debug.Thread thread(int id, String name) {
    org.eclipse.lsp4j.debug.Thread thread = new org.eclipse.lsp4j.debug.Thread();
    thread.setId(id);
    thread.setName(name);
    return thread;
  }

  List<org.eclipse.lsp4j.debug.Thread> threads() {
    return IntStream.concat(
            IntStream.range(0, Math.min(MOST, pause.tasks().size())), IntStream.of(pause.focus()))
        .distinct()
        .mapToObj(
            task -> thread(threadOf(task), task < 0 ? "main" : pause.tasks().get(task).name()))
        .toList();
  }

  /** Makes the next step end in the thread, if that is a task's. */
  void focusOn(int thread) {
    if (thread > MAIN_THREAD) {
      pause.focusOn(taskOf(thread));
    }
  }

  StackTraceResponse stack(StackTraceArguments asked) {
    int from = Math.max(0, requireNonNullElse(asked.getStartFrame(), 0));
    int count = asked.getLevels() == null || asked.getLevels() <= 0 ? MOST : asked.getLevels();
    int task = taskOf(asked.getThreadId());
    StackTraceResponse response = new StackTraceResponse();
    response.setStackFrames(
        pause.framesOf(task).skip(from).limit(count).map(this::frame).toArray(StackFrame[]::new));
    response.setTotalFrames((int) pause.framesOf(task).count());
    return response;
  }

  List<Scope> scopes(int frameId) {
    PausedFrame frame = lookUp(frameId, PausedFrame.class);
    List<Scope> scopes = new ArrayList<>();
    for (String heading : frame.scopes().keySet()) {
      Scope scope = new Scope();
      scope.setName(heading);
      scope.setPresentationHint(heading.equals(PausedFrame.LOCALS) ? "locals" : null);
      scope.setVariablesReference(register(new Heading(frame, heading)));
      scopes.add(scope);
    }
    return scopes;
  }

  List<Variable> variables(VariablesArguments asked) {
    int from = Math.max(0, requireNonNullElse(asked.getStart(), 0));
    int count =
        asked.getCount() == null || asked.getCount() <= 0 ? Integer.MAX_VALUE : asked.getCount();
    Container container = lookUp(asked.getVariablesReference(), Container.class);
    boolean isIndexed = container instanceof Parts parts && isPaged(parts.whole());
    if (asked.getFilter() != null
        && (asked.getFilter() == VariablesArgumentsFilter.INDEXED) != isIndexed) {
      return List.of();
    }
    Stream<InspectedValue> values =
        container instanceof Parts parts
            ? parts.whole().parts(from, count).stream()
            : ((Heading) container).values().stream().skip(from).limit(count);
    return values.map(value -> variable(value, container.frame())).toList();
  }

  SetVariableResponse setVariable(SetVariableArguments asked) {
    Container container = lookUp(asked.getVariablesReference(), Container.class);
    Optional<InspectedValue> target =
        container instanceof Parts parts
            ? parts.whole().part(asked.getName())
            : ((Heading) container)
                .values().stream()
                    .filter(value -> value.name().equals(asked.getName()))
                    .findFirst();
    PausedFrame frame = container.frame();
    Variable changed =
        variable(
            frame.assign(target.orElseThrow(() -> noVariable(asked.getName())), asked.getValue()),
            frame);
    SetVariableResponse response = new SetVariableResponse();
    response.setValue(changed.getValue());
    response.setType(changed.getType());
    response.setVariablesReference(changed.getVariablesReference());
    response.setIndexedVariables(changed.getIndexedVariables());
    return response;
  }

  EvaluateResponse evaluate(EvaluateArguments asked) {
    String text = asked.getExpression();
    PausedFrame frame =
        asked.getFrameId() != null
            ? lookUp(asked.getFrameId(), PausedFrame.class)
            : pause
                .framesOf(pause.focus())
                .findFirst()
                .orElseThrow(() -> new UsageError("no call is running", null));
    InspectedValue value =
        EvaluateArgumentsContext.HOVER.equals(asked.getContext())
            ? frame.lookUp(text).orElseThrow(() -> noVariable(text))
            : frame.evaluate(text);
    Variable variable = value == null ? new Variable() : variable(value, frame);
    EvaluateResponse response = new EvaluateResponse();
    response.setResult(requireNonNullElse(variable.getValue(), ""));
    response.setType(variable.getType());
    response.setVariablesReference(variable.getVariablesReference());
    response.setIndexedVariables(variable.getIndexedVariables());
    return response;
  }

  private Variable variable(InspectedValue value, PausedFrame frame) {
    Variable variable = new Variable();
    variable.setName(value.name());
    variable.setValue(value.text());
    variable.setType(value.type().orElse(null));
    variable.setVariablesReference(value.size() == 0 ? 0 : register(new Parts(frame, value)));
    variable.setIndexedVariables(isPaged(value) ? Integer.valueOf(value.size()) : null);
    return variable;
  }

  /** Clients ask in pages only for what is indexed, so a large hash is called that too. */
  private static boolean isPaged(InspectedValue value) {
    return value.isIndexed() || value.size() > MOST;
  }

  private StackFrame frame(PausedFrame call) {
    StackFrame frame = new StackFrame();
    frame.setId(register(call));
    frame.setName(call.function());
    if (call.isInSource()) {
      Span span = call.span();
      frame.setSource(coordinates.source(span.source().name(), span.source().path()));
      frame.setLine(coordinates.clientLine(span.line()));
      frame.setColumn(coordinates.clientColumn(span));
    }
    return frame;
  }

  private int taskOf(int thread) {
    int task = thread - threadOf(0);
    if (task < -1 || task >= pause.tasks().size()) {
      throw new UsageError("there is no thread " + thread, null);
    }
    return task;
  }

  private int register(Object thing) {
    int number = numbers.incrementAndGet();
    references.put(number, thing);
    return number;
  }

  private <T> T lookUp(int number, Class<T> kind) {
    Object thing = references.get(number);
    if (!kind.isInstance(thing)) {
      throw new UsageError("the reference " + number + " is not from this pause", null);
    }
    return kind.cast(thing);
  }

  private static UsageError noVariable(String name) {
    return new UsageError(Words.quote(name) + " is no variable here", null);
  }
}
