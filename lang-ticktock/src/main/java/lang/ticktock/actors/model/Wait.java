package lang.ticktock.actors.model;

import lang.core.runtime.Context;
import lang.core.runtime.ForeignFunction;
import lang.core.value.Nil;
import lang.core.value.Seq;

/**
 * A wait is the reason why a handler is suspended: a sleep, a read, or a foreign call whose owner
 * is busy. The built-in returns it instead of blocking, and the scheduler decides how to wait.
 */
public sealed interface Wait {
  /** Waits on this thread, and yields the result. */
  Object block(Context context);

  /** At the prompt there is no actor to suspend, so a request is answered on the spot. */
  static Object inPlace(Context context, Object result) {
    return result instanceof Wait wait ? wait.block(context) : result;
  }

  record Sleep(double seconds) implements Wait {
    /** Longer than any run, yet safe to add to a clock. */
    private static final double FOREVER = 1e18;

    public long nanos() {
      return (long) Math.min(FOREVER, Math.max(0, seconds * 1e9));
    }

    @Override
    public Object block(Context context) {
      context.sleep(seconds);
      return Nil.NIL;
    }
  }

  /**
   * Another actor is in a call of the function's owner. When it is out, this call is tried again.
   */
  @SuppressWarnings("ArrayRecordComponent") // Waits are never compared.
  record Call(ForeignFunction function, Object[] arguments) implements Wait {
    @Override
    public Object block(Context context) {
      return function.apply(arguments);
    }
  }

  record Read(long count, boolean line) implements Wait {
    @Override
    public Object block(Context context) {
      String text = line ? context.input().readLine(count) : context.input().read(count);
      return Seq.of(line && text.endsWith("\n") ? text.substring(0, text.length() - 1) : text);
    }
  }
}
