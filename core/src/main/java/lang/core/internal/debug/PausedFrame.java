package lang.core.internal.debug;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lang.core.Dialect;
import lang.core.Presentation;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.frontend.Symbols;
import lang.core.internal.runtime.Site;
import lang.core.runtime.Cell;
import lang.core.runtime.Closure;
import lang.core.runtime.UsageError;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * One call of a {@link Pause}, as a client shows it: its place, its variables and its expressions.
 */
public final class PausedFrame {
  public static final String LOCALS = "Locals";
  public static final String TOP_LEVEL = "Top level";
  private static final String CAPTURED = "Captured";
  private static final String FIELDS = "Fields";
  private static final String ACTOR = "Actor";
  private static final Pattern PATH =
      Pattern.compile("([^.\\[\\s]+)((?:\\.[^.\\[\\s]+|\\[[^\\]]+\\])*+)");
  private static final Pattern PART = Pattern.compile("\\.([^.\\[]+)|\\[([^\\]]+)\\]");

  private final Pause pause;
  private final Activation call;
  private final StepSite site;
  private final int task;
  private final boolean isInnermost;

  PausedFrame(Pause pause, Activation call, int task, boolean isInnermost) {
    this.pause = pause;
    this.call = call;
    this.site = call.site();
    this.task = task;
    this.isInnermost = isInnermost;
  }

  public String function() {
    return site.function.name();
  }

  /** Whether it has a {@link #span}, which a task that is between two calls lacks. */
  public boolean isInSource() {
    return !site.span.equals(Site.NOWHERE);
  }

  /**
   * The step that it is at; or for the call that has failed, the place of the error in that step.
   */
  public Span span() {
    Span failing =
        pause.reason == Pause.Reason.ERROR && isInnermost
            ? pause.error().map(Diagnostic::span).orElse(null)
            : null;
    return failing != null && failing.source() == site.span.source() ? failing : site.span;
  }

  /**
   * The variables in scope, under their headings. A heading with none is left out, except a call's
   * locals.
   */
  public Map<String, List<InspectedValue>> scopes() {
    Map<String, List<InspectedValue>> scopes = new LinkedHashMap<>();
    Stream.of(LOCALS, FIELDS, CAPTURED, TOP_LEVEL, ACTOR)
        .forEach(heading -> scopes.put(heading, new ArrayList<>()));
    Activation scope = scope();
    for (Activation.Binding binding : scope.bindings().values()) {
      Symbol symbol = binding.symbol();
      boolean isMember = site.file.accessorOf(symbol) != null;
      if (symbol.kind() != Symbol.Kind.TYPE
          && !(isMember && symbol.kind() == Symbol.Kind.FUNCTION)) {
        String heading =
            isMember ? FIELDS : scope.ofTask().contains(symbol) ? ACTOR : headingOf(symbol);
        requireNonNull(scopes.get(heading)).add(inspected(symbol, binding.value()));
      }
    }
    scopes
        .entrySet()
        .removeIf(
            group ->
                group.getValue().isEmpty() && !(group.getKey().equals(LOCALS) && call.frame() > 0));
    return scopes;
  }

  /** What the user has just stepped out of has returned this. */
  public Optional<InspectedValue> result() {
    return pause.result().filter(any -> isInnermost);
  }

  /**
   * The value of a name, or of a part such as {@code grid[2].x}. It runs no code, and so suits a
   * hover.
   */
  public Optional<InspectedValue> lookUp(String text) {
    // In some dialects a name may have dots in it.
    Optional<InspectedValue> value = variable(text.strip());
    Matcher path = PATH.matcher(text.strip());
    if (value.isEmpty() && path.matches()) {
      value = variable(path.group(1));
      for (MatchResult part : PART.matcher(path.group(2)).results().toList()) {
        value =
            value.flatMap(whole -> whole.part(requireNonNullElse(part.group(1), part.group(2))));
      }
    }
    return value;
  }

  /**
   * The value of an expression of the dialect, or null if it has none; or else an {@link
   * Evaluator.Failure}. A name alone yields its value, even where the dialect would want arguments.
   */
  public @Nullable InspectedValue evaluate(String expression) {
    Activation.Binding named = scope().bindings().get(expression.strip());
    // A function without parameters may be a thunk, which its name runs.
    if (named != null
        && named.symbol().kind() != Symbol.Kind.TYPE
        && !(named.value() instanceof Closure function && function.info().arity() == 0)) {
      return inspected(named.symbol(), named.value());
    }
    pause.debugger.history().evaluatesAt(pause.moment, site.file.assigns(expression));
    Object value = pause.debugger.evaluate(expression, scope(), true);
    return value == Nil.NONE ? null : new InspectedValue(expression, null, value, presentation());
  }

  /** Assigns an expression to one of the frame's values, and yields what that is now. */
  public InspectedValue assign(InspectedValue target, String expression) {
    String path = target.path();
    if (path == null) {
      throw new UsageError(
          "cannot change " + target.name() + ": it is part of a result, and not of a variable",
          null);
    }
    Dialect dialect = site.file.dialect;
    evaluate(
        dialect
            .assignment(path, expression)
            .orElseThrow(
                () ->
                    new UsageError(
                        "cannot change " + target.name() + ": " + site.file.lackOfAssignment(),
                        null)));
    return lookUp(path).orElse(target);
  }

  private Optional<InspectedValue> variable(String name) {
    Activation.Binding own = scope().bindings().get(name);
    Symbol symbol = own != null ? own.symbol() : site.file.imports().get(name);
    Object value =
        symbol == null || symbol.kind() == Symbol.Kind.TYPE ? null : call.valueOf(symbol);
    return value == null ? Optional.empty() : Optional.of(inspected(requireNonNull(symbol), value));
  }

  /**
   * The call, with what its task holds around it. A function of another dialect cannot see that.
   */
  private Activation scope() {
    List<Symbol> held = new ArrayList<>();
    if (task >= 0 && site.file.dialect == pause.debugger.session().dialect()) {
      for (Map.Entry<String, Object> value : pause.tasks().get(task).values()) {
        Symbol symbol = presentation().symbolFor(value.getKey(), value.getValue());
        Cell.set(Symbols.cellOf(symbol), value.getValue());
        held.add(symbol);
      }
    }
    return new Activation(call.stack(), call.frame(), site, held);
  }

  private String headingOf(Symbol symbol) {
    DebugInfo.SlotAddress address = site.file.addresses.get(symbol.variable());
    int depth = address == null ? 0 : address.region().functionDepth;
    return depth == site.region.functionDepth ? LOCALS : depth == 0 ? TOP_LEVEL : CAPTURED;
  }

  private InspectedValue inspected(Symbol symbol, Object value) {
    return new InspectedValue(
        symbol.name(), symbol.name(), presentation().described(symbol, value), presentation());
  }

  private Presentation presentation() {
    return site.file.dialect.presentation();
  }
}
