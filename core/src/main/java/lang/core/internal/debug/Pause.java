package lang.core.internal.debug;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import lang.core.Presentation;
import lang.core.Task;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Session;
import lang.core.internal.runtime.Site;
import lang.core.runtime.Cell;
import lang.core.runtime.Context;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * One stop of a debugged program, as the {@link Debugger} hands it to its client: the reason, the
 * call stack, the variables and the tasks. All that it hands out is valid only until the program
 * goes on.
 */
public final class Pause {
  /** Why the program has stopped. */
  public enum Reason {
    ENTRY,
    STEP,
    BREAKPOINT,
    PAUSE,
    ERROR
  }

  /** One call of the stack. */
  public final class Frame {
    private final Activation activation;
    private final StepSite site;

    private Frame(Activation activation) {
      this.activation = activation;
      this.site = activation.site();
    }

    public String function() {
      return site.function;
    }

    /**
     * The step that it is at; or for the call that has failed, the place of the error in that step.
     */
    public Span span() {
      Span failing =
          reason == Reason.ERROR && error != null && activation.equals(innermost)
              ? error.span()
              : null;
      return failing != null && failing.source() == site.span.source() ? failing : site.span;
    }

    /**
     * The variables in scope, under the headings Locals, Captured and Top level, where there are
     * any.
     */
    public Map<String, List<InspectedValue>> scopes() {
      Map<String, List<InspectedValue>> scopes = new LinkedHashMap<>();
      List.of("Locals", "Captured", "Top level")
          .forEach(heading -> scopes.put(heading, new ArrayList<>()));
      for (DebugInfo.Binding binding : activation.bindings()) {
        String heading =
            binding.functionDepth() == site.region.functionDepth
                ? "Locals"
                : binding.functionDepth() == 0 ? "Top level" : "Captured";
        Symbol symbol = binding.symbol();
        if (symbol.kind() != Symbol.Kind.TYPE) {
          requireNonNull(scopes.get(heading))
              .add(
                  new InspectedValue(
                      symbol.name(),
                      presentation().described(symbol, binding.value()),
                      presentation()));
        }
      }
      scopes
          .entrySet()
          .removeIf(scope -> scope.getValue().isEmpty() && !scope.getKey().equals("Locals"));
      return scopes;
    }

    /**
     * The value of an expression of the dialect, or null if it has none; or else an {@link
     * Evaluator.Failure}.
     */
    public @Nullable InspectedValue evaluate(String expression) {
      Object value = debugger.evaluate(expression, activation, true);
      return value == Nil.NONE ? null : new InspectedValue(expression, value, presentation());
    }

    private Presentation presentation() {
      return site.file.dialect.presentation();
    }
  }

  public final Reason reason;

  /** The error that has ended the program, or that a breakpoint's condition has. */
  public final @Nullable Diagnostic error;

  public final List<Breakpoint> breakpoints;
  private final Debugger debugger;
  private final @Nullable Activation innermost;
  private @Nullable List<? extends Task> tasks;

  Pause(
      Debugger debugger, Reason reason, @Nullable Diagnostic error, List<Breakpoint> breakpoints) {

    this.debugger = debugger;
    this.reason = reason;
    this.innermost = debugger.stack.from(debugger.stack.top);
    this.error = error;
    this.breakpoints = breakpoints;
  }

  /** The calls, innermost first, made as they are asked for: there may be millions. */
  public Stream<Frame> frames() {
    return Stream.iterate(innermost, Objects::nonNull, call -> requireNonNull(call).caller())
        .map(call -> new Frame(requireNonNull(call)));
  }

  public List<? extends Task> tasks() {
    Session session = debugger.session();
    tasks = tasks != null ? tasks : session.dialect().tasks(session.context());
    return tasks;
  }

  public List<InspectedValue> valuesOf(Task task) {
    return InspectedValue.of(task.values(), debugger.session().dialect().presentation());
  }

  /** The value of an expression over what a task holds. */
  public @Nullable InspectedValue evaluate(String expression, Task task) {
    Presentation presentation = debugger.session().dialect().presentation();
    DebugInfo file =
        new DebugInfo(
            Analysis.of(debugger.session().dialect(), Source.of("", ""), context().host()));

    List<Symbol> symbols = new ArrayList<>();
    for (Map.Entry<String, Object> held : task.values()) {
      symbols.add(presentation.symbolFor(held.getKey(), held.getValue()));
      Cell.set(requireNonNull(symbols.get(symbols.size() - 1).variable().cell()), held.getValue());
    }
    StepSite nowhere =
        new StepSite(0, Site.NOWHERE, task.name(), new DebugInfo.Region(0, false), file);
    nowhere.inScope = symbols;
    return new Frame(new Activation(debugger.stack, 0, nowhere)).evaluate(expression);
  }

  /** The program's input, from which a prompt without a terminal reads too. */
  public Context context() {
    return debugger.session().context();
  }
}
