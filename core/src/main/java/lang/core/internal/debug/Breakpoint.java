package lang.core.internal.debug;

import java.nio.file.Path;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lang.core.diagnostic.Words;
import lang.core.internal.frontend.ImportMap;
import lang.core.runtime.UsageError;
import org.jspecify.annotations.Nullable;

/**
 * A place at which the user has asked the debugger to stop or to log, as {@link Breakpoints} keeps
 * it.
 */
public final class Breakpoint {
  /** Where a breakpoint is. */
  public sealed interface Target {}

  /** If the line has no code, the next line that has some stands for it. */
  public record Line(Path file, int line) implements Target {
    public Line {
      file = ImportMap.identity(file);
    }
  }

  /** The start of every function or handler of this name. */
  public record Function(String name) implements Target {
    /** A function's full name may begin with its class or actor, which the user need not give. */
    boolean matches(String fullName) {
      return fullName.equals(name)
          || fullName.endsWith("." + name)
          || fullName.endsWith(" " + name);
    }

    /** The shortest name that matches. */
    public static String simpleName(String fullName) {
      return fullName.replaceFirst(".*[ .](?=.)", "");
    }
  }

  /**
   * What the user has asked for. Each of the texts may be empty.
   *
   * @param condition an expression of the dialect, which must hold for a hit
   * @param hitCondition which hits count, such as {@code 3}, {@code >= 3} or {@code % 3}
   * @param logMessage a text to print in place of stopping, with expressions in braces
   */
  public record Request(Target target, String condition, String hitCondition, String logMessage) {
    public Request(Target target, String condition) {
      this(target, condition, "", "");
    }
  }

  private static final Pattern HIT_CONDITION =
      Pattern.compile("\\s*(==?|[<>]=?|%|)\\s*(\\d{1,18})\\s*");

  public final int id;
  public final Request request;
  private final LongPredicate counts;
  long hits;

  /** Hits are counted after this time, so that a replay arrives at the same count. */
  long setAt;

  /** The time of its last message, before which a replay must not log again. */
  long loggedAt;

  Breakpoint(int id, Request request, long now) {
    this.id = id;
    this.request = request;
    this.counts = request.hitCondition().isBlank() ? count -> true : parse(request.hitCondition());
    this.setAt = now;
  }

  public long hits() {
    return hits;
  }

  boolean passesHitCondition() {
    return counts.test(hits);
  }

  /** Whether a step at the site arrives at the breakpoint; {@code previous} is its frame's last. */
  boolean isReached(StepSite site, @Nullable StepSite previous) {
    // A line is one place to a breakpoint, however many steps it has.
    return previous == null
        || (request.target() instanceof Line
            && (previous.line != site.line || previous.span.start() >= site.span.start()));
  }

  private static LongPredicate parse(String hitCondition) {
    Matcher parts = HIT_CONDITION.matcher(hitCondition);
    long number = parts.matches() ? Long.parseLong(parts.group(2)) : -1;
    if (number < 0 || (number == 0 && parts.group(1).equals("%"))) {
      throw new UsageError(
          Words.quote(hitCondition) + " is no hit count; write 5, >= 5, < 5 or % 5", null);
    }
    return switch (parts.group(1)) {
      case ">" -> count -> count > number;
      case ">=" -> count -> count >= number;
      case "<" -> count -> count < number;
      case "<=" -> count -> count <= number;
      case "%" -> count -> count % number == 0;
      default -> count -> count == number;
    };
  }
}
