package lang.cli.dap;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lang.core.Task;
import lang.core.internal.debug.InspectedValue;
import lang.core.internal.debug.Pause;
import lang.core.runtime.UsageError;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.Scope;
import org.eclipse.lsp4j.debug.StackFrame;
import org.eclipse.lsp4j.debug.StackTraceArguments;
import org.eclipse.lsp4j.debug.StackTraceResponse;
import org.eclipse.lsp4j.debug.Variable;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.VariablesArgumentsFilter;
import org.jspecify.annotations.Nullable;

/**
 * Answers the {@link Adapter}'s requests about one pause: threads, frames, variables and
 * expressions. The protocol refers to frames and values by number. No two pauses share a number, so
 * a stale reference is an error and never a wrong value.
 */
final class Inspection {
  static final int MAIN_THREAD = 1;

  /** The most threads, frames or parts in one answer, if the client sets no limit. */
  private static final int MOST = 1000;

  /** The variables under one heading. */
  private record VariableGroup(List<InspectedValue> values) {}

  final Pause pause;
  private final Coordinates coordinates;
  private final AtomicInteger numbers;
  private final Map<Integer, Object> references = new HashMap<>();

  /** The thread of the code that has stopped. Task i is the thread after the main one by i + 1. */
  final int runningThread;

  Inspection(Pause pause, Coordinates coordinates, AtomicInteger numbers) {
    this.pause = pause;
    this.coordinates = coordinates;
    this.numbers = numbers;
    this.runningThread =
        MAIN_THREAD
            + 1
            + IntStream.range(0, pause.tasks().size())
                .filter(i -> pause.tasks().get(i).isRunning())
                .findFirst()
                .orElse(-1);
  }

  static org.eclipse.lsp4j.debug.Thread thread(int id, String name) {
    org.eclipse.lsp4j.debug.Thread thread = new org.eclipse.lsp4j.debug.Thread();
    thread.setId(id);
    thread.setName(name);
    return thread;
  }

  List<org.eclipse.lsp4j.debug.Thread> threads() {
    IntStream first =
        IntStream.rangeClosed(MAIN_THREAD + 1, MAIN_THREAD + Math.min(MOST, pause.tasks().size()));
    return IntStream.concat(first, IntStream.of(runningThread))
        .distinct()
        .mapToObj(id -> thread(id, id == MAIN_THREAD ? "main" : taskOf(id).name()))
        .toList();
  }

  StackTraceResponse stack(StackTraceArguments asked) {
    StackTraceResponse response = new StackTraceResponse();
    int from = requireNonNullElse(asked.getStartFrame(), 0);
    int count = asked.getLevels() == null || asked.getLevels() <= 0 ? MOST : asked.getLevels();
    boolean runs = asked.getThreadId() == runningThread;
    Stream<StackFrame> frames =
        runs
            ? pause.frames().skip(Math.max(0, from)).limit(count).map(this::frame)
            : asked.getThreadId() == MAIN_THREAD || from > 0
                ? Stream.of()
                : Stream.of(frame(taskOf(asked.getThreadId())));
    response.setStackFrames(frames.toArray(StackFrame[]::new));
    response.setTotalFrames(
        runs ? (int) pause.frames().count() : asked.getThreadId() == MAIN_THREAD ? 0 : 1);
    return response;
  }

  List<Scope> scopes(int frameId) {
    Object frame = lookUp(frameId);
    Map<String, List<InspectedValue>> groups =
        new LinkedHashMap<>(frame instanceof Pause.Frame call ? call.scopes() : Map.of());
    Task task =
        frame instanceof Task idle
            ? idle
            : runningThread == MAIN_THREAD ? null : taskOf(runningThread);
    if (task != null) {
      groups.put("Actor", pause.valuesOf(task));
    }
    List<Scope> scopes = new ArrayList<>();
    groups.forEach(
        (heading, values) -> {
          Scope scope = new Scope();
          scope.setName(heading);
          scope.setPresentationHint(heading.equals("Locals") ? "locals" : null);
          scope.setVariablesReference(register(new VariableGroup(values)));
          scopes.add(scope);
        });
    return scopes;
  }

  List<Variable> variables(VariablesArguments asked) {
    int from = Math.max(0, requireNonNullElse(asked.getStart(), 0));
    int count = asked.getCount() == null || asked.getCount() <= 0 ? MOST : asked.getCount();
    Object whole = lookUp(asked.getVariablesReference());
    boolean isIndexed = whole instanceof InspectedValue value && isPaged(value);
    if (asked.getFilter() != null
        && (asked.getFilter() == VariablesArgumentsFilter.INDEXED) != isIndexed) {
      return List.of();
    }
    Stream<InspectedValue> parts =
        whole instanceof InspectedValue value
            ? value.parts(from, count).stream()
            : whole instanceof VariableGroup group
                ? group.values().stream().skip(from).limit(count)
                : Stream.of();
    return parts.map(this::variable).toList();
  }

  EvaluateResponse evaluate(String expression, @Nullable Integer frameId) {
    Object chosen = frameId == null ? pause.frames().findFirst().orElse(null) : lookUp(frameId);
    InspectedValue value =
        chosen instanceof Pause.Frame frame
            ? frame.evaluate(expression)
            : chosen instanceof Task task ? pause.evaluate(expression, task) : null;
    Variable variable = value == null ? new Variable() : variable(value);
    EvaluateResponse response = new EvaluateResponse();
    response.setResult(requireNonNullElse(variable.getValue(), ""));
    response.setVariablesReference(variable.getVariablesReference());
    response.setIndexedVariables(variable.getIndexedVariables());
    return response;
  }

  private Variable variable(InspectedValue value) {
    Variable variable = new Variable();
    variable.setName(value.name());
    variable.setValue(value.text());
    variable.setVariablesReference(value.size() == 0 ? 0 : register(value));
    variable.setIndexedVariables(isPaged(value) ? Integer.valueOf(value.size()) : null);
    return variable;
  }

  /** Clients ask in pages only for what is indexed, so a large hash is called that too. */
  private static boolean isPaged(InspectedValue value) {
    return value.isIndexed() || value.size() > MOST;
  }

  private StackFrame frame(Pause.Frame call) {
    StackFrame frame = frame(call, call.function());
    frame.setSource(coordinates.source(call.span()));
    frame.setLine(coordinates.clientLine(call.span().line()));
    frame.setColumn(coordinates.clientColumn(call.span()));
    return frame;
  }

  private StackFrame frame(Task idle) {
    return frame(idle, idle.name());
  }

  private StackFrame frame(Object meaning, String name) {
    StackFrame frame = new StackFrame();
    frame.setId(register(meaning));
    frame.setName(name);
    return frame;
  }

  private Task taskOf(int thread) {
    int index = thread - MAIN_THREAD - 1;
    if (index < 0 || index >= pause.tasks().size()) {
      throw new UsageError("there is no thread " + thread, null);
    }
    return pause.tasks().get(index);
  }

  private int register(Object thing) {
    int number = numbers.incrementAndGet();
    references.put(number, thing);
    return number;
  }

  private Object lookUp(int number) {
    Object thing = references.get(number);
    if (thing == null) {
      throw new UsageError("the reference " + number + " is not from this pause", null);
    }
    return thing;
  }
}
