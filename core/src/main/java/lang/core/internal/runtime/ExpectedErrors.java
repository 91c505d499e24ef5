package lang.core.internal.runtime;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of error that the running code of this thread has promised to catch and drop, as a list
 * with one node for each such handler. An error of those kinds will never be shown, so it need not
 * capture its call stack, which costs far more than to throw it. This is the search phase of
 * two-phase unwinding.
 */
public record ExpectedErrors(Predicate<Object> kinds, @Nullable ExpectedErrors outer) {
  private static final ThreadLocal<@Nullable ExpectedErrors> INNERMOST = new ThreadLocal<>();

  public static ExpectedErrors enter(Predicate<Object> kinds) {
    ExpectedErrors entered = new ExpectedErrors(kinds, INNERMOST.get());
    INNERMOST.set(entered);
    return entered;
  }

  public static void leave(ExpectedErrors left) {
    INNERMOST.set(left.outer);
  }

  /** Forgets the handlers that a cancellation has passed, since a host's thread lives on. */
  public static void clear() {
    INNERMOST.remove();
  }

  public static boolean include(Object kind) {
    for (ExpectedErrors handler = INNERMOST.get(); handler != null; handler = handler.outer) {
      if (handler.kinds.test(kind)) {
        return true;
      }
    }
    return false;
  }
}
