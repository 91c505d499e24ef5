package lang.core.internal.debug;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import lang.core.Presentation;
import lang.core.diagnostic.Diagnostic;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * Decides what the breakpoints of a step do: it runs their conditions, counts their hits and prints
 * their log messages.
 *
 * @param evaluate runs an expression in the step's call
 */
record BreakpointChecker(Activation running, Function<String, Object> evaluate) {
  /** The breakpoints that ask to stop, and the error that a condition has had, if any. */
  record Hits(List<Breakpoint> breakpoints, @Nullable Diagnostic error) {
    static final Hits NONE = new Hits(List.of(), null);
  }

  /**
   * Checks each breakpoint of the step.
   *
   * @param previous the site of the call's step before this one
   * @param looksBack whether breakpoints are also to be hit before the time at which they were set
   * @param log takes each message, or is null in a replay
   */
  Hits check(@Nullable StepSite previous, boolean looksBack, @Nullable Consumer<String> log) {
    List<Breakpoint> stopping = new ArrayList<>();
    Diagnostic error = null;
    long now = running.stack().time;
    for (Breakpoint breakpoint : running.site().breakpoints) {
      Breakpoint.Request request = breakpoint.request;
      boolean isCounted = now > breakpoint.setAt;
      try {
        if (!breakpoint.isReached(running.site(), previous)
            || !(isCounted || (looksBack && request.hitCondition().isBlank()))
            || !holds(request.condition())) {
          continue;
        }
      } catch (Evaluator.Failure failure) {
        error = failure.error.note("this is in the breakpoint's condition");
        stopping.add(breakpoint);
        continue;
      }
      breakpoint.hits += isCounted ? 1 : 0;
      if (breakpoint.passesHitCondition() && request.logMessage().isEmpty()) {
        stopping.add(breakpoint);
      } else if (breakpoint.passesHitCondition() && log != null && now > breakpoint.loggedAt) {
        breakpoint.loggedAt = now;
        log.accept(interpolated(request.logMessage()));
      }
    }
    return new Hits(stopping, error);
  }

  private boolean holds(String condition) {
    if (condition.isBlank()) {
      return true;
    }
    Object java = presentation().toJava(evaluate.apply(condition));
    return java instanceof Boolean truth
        ? truth
        : java instanceof Number number
            ? number.doubleValue() != 0
            : java != null && !java.equals("") && !java.equals(List.of()) && !java.equals(Map.of());
  }

  /** Replaces each expression in braces, which may have braces of its own, with its value. */
  private String interpolated(String message) {
    StringBuilder text = new StringBuilder();
    int copied = 0;
    int opener = 0;
    int depth = 0;
    for (int i = 0; i < message.length(); i++) {
      if (message.charAt(i) == '{' && depth++ == 0) {
        opener = i;
      } else if (message.charAt(i) == '}' && depth > 0 && --depth == 0 && i > opener + 1) {
        text.append(message, copied, opener).append(textOf(message.substring(opener + 1, i)));
        copied = i + 1;
      }
    }
    return text + message.substring(copied);
  }

  private String textOf(String expression) {
    try {
      Object value = evaluate.apply(expression);
      if (value == Nil.NONE) {
        return "";
      }
      InspectedValue shown = new InspectedValue(expression, null, value, presentation());
      return shown.size() == 0 && presentation().toJava(value) instanceof String string
          ? string
          : shown.text();
    } catch (Evaluator.Failure failure) {
      return "<error: " + failure.getMessage() + ">";
    }
  }

  private Presentation presentation() {
    return running.site().file.dialect.presentation();
  }
}
